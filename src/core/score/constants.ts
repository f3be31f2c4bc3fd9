/** The published constants of SSIMULACRA 2.1 (Jon Sneyers, Cloudinary), and of the libjxl filters that it stands on. */
import { GAINS, OF_EARLIER, OF_LATEST, OSCILLATOR_LENGTH } from './blur.kernel.js';

/**
 * A row for each channel and scale: the weights of the mean dissimilarity, ringing and blurring, and then of their
 * 4-norms. A picture too small for six scales takes the rows in the same order, leaving none out.
 */
export const WEIGHTS: readonly (readonly number[])[] = [
  // X
  [0, 0.0007377, 0, 0, 0.0007793, 0],
  [0, 0.0004371, 0, 1.1041726, 0.0006628, 0.0001523],
  [0, 0.0016406, 0, 1.8422456, 11.4411726, 0],
  [0.0007989, 0.0001768, 0, 1.8787595, 10.9490699, 0],
  [0.0007289, 0.9677937, 0, 0.00014, 0.9981767, 0.0003195],
  [0.0004551, 0, 0, 0.0013649, 0, 0],
  // Y
  [0, 0, 0, 7.4668903, 0, 17.445834],
  [0.0006236, 0, 0, 6.6836781, 0.0003772, 1.0278899],
  [225.205153, 0, 0, 19.2132382, 0.0011402, 0.0012378],
  [176.393176, 0, 0, 24.43301, 0.285208, 0.0004485],
  [0, 0, 0, 34.7790634, 44.8356253, 0],
  [0, 0, 0, 0, 0, 0],
  // B
  [0, 0.0008681, 0, 0, 0, 0],
  [0, 0.0005313, 0, 0.0001653, 0, 0],
  [0, 0, 0, 0.0004179, 0.0017291, 0],
  [0.0020827, 0, 0, 8.8269828, 23.1924334, 0],
  [95.1080499, 0.9863978, 0.9834383, 0.0012286, 171.2667256, 0.9807859],
  [0, 0, 0, 0.000513, 0, 0.0001085],
];

/** From the weighted sum of the errors to the scale on which 100 is perfect. */
export function scoreOf(error: number): number {
  const scaled = error * 0.9562382616834844;
  const bent =
    scaled * (2.326765642916932 + scaled * (-0.020884521182843837 + scaled * 6.248496625763138e-5));
  return 100 - 10 * bent ** 0.6276336467831387;
}

const { fround } = Math;

/** The light of each sRGB level, by a ratio of quartics in single precision. Its last bits show in the score. */
export function linearLevels(): number[] {
  const polynomial = (x: number, coefficients: number[]): number =>
    coefficients.map(fround).reduce((sum, coefficient) => fround(sum * x + coefficient));
  return Array.from({ length: 256 }, (_, level) => {
    const x = fround(level * fround(1 / 255));
    if (x <= 0.04045) return x * fround(1 / fround(12.92));
    return (
      polynomial(x, [0.8210152774, 0.7961564959, 0.1624820318, 0.01043637593, 0.0002200248328]) /
      polynomial(x, [0.006521209011, -0.05512498495, 0.498752835, 1.076976492, 0.263184697])
    );
  });
}

/** The blur's three oscillators, which turn by 18°, 54° and 90° a step. */
const OSCILLATORS = [
  { gain: 0.05529523572608661, turn: 1.902113032590307 },
  { gain: -0.05883668702694996, turn: 1.1755705045849463 },
  { gain: 0.012955819110517082, turn: 0 },
];

/** As blur.kernel.ts lays them out. */
export function blurConstants(): number[] {
  return OSCILLATORS.flatMap(({ gain, turn }) => {
    // What an oscillator gives, step by step, after a single 1.
    const echoes = [1, turn];
    while (echoes.length < 5) echoes.push(turn * echoes[echoes.length - 1] - echoes[echoes.length - 2]);
    const constants = new Array<number>(OSCILLATOR_LENGTH).fill(0);
    for (let step = 0; step < 4; step++) {
      constants[GAINS + step] = gain * echoes[step];
      constants[OF_EARLIER + step] = -echoes[step];
      constants[OF_LATEST + step] = echoes[step + 1];
    }
    return constants.map(fround);
  });
}
