/** `voronette label` on the masks that people have, judged by the programs that they would open its files with. */
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { CORPUS, expectOneLineError, scratch } from '../support/command.js';
import { hasJudges, python } from '../support/masks.js';
import { npy, readNpy } from '../support/npy.js';
import { paint, pixelAt, readPixels, toSharp } from '../support/pictures.js';

const row = (...cells) => npy('<i4', [1, cells.length], Int32Array.from(cells));
const cellsOf = (here, name) => readNpy(here.read(name)).data;

/** Boxes of their own values, some of which touch. */
const OBJECTS = `
import tifffile, nibabel
from scipy.ndimage import distance_transform_edt as edt
random = np.random.default_rng(13)
mask = np.zeros((9, 24, 31), 'u2')
for value in range(300, 312):
    z, y, x = random.integers(0, mask.shape)
    mask[z:z + 4, y:y + 9, x:x + 9] = value
`;

test('--carry gives the values of the objects', () => {
  const here = scratch({ 'a.npy': row(7, 7, 0, 0, 0, 0, 9, 9) });
  here.succeed('label --mask a.npy --carry --labels l.npy');
  expect(readNpy(here.read('l.npy'))).toMatchObject({ descr: '<i4', data: [7, 7, 7, 7, 9, 9, 9, 9] });
});

test('--signed gives the depth inside each of touching objects, and its picture diverges at their edge', async () => {
  const here = scratch({ 'a.npy': row(0, 7, 7, 7, 9, 9, 9, 0), 'b.npy': row(0, 0, 0, 0, 0, 1, 1, 1, 1, 1) });
  here.succeed('label --mask a.npy --signed --carry --distances d.npy --labels l.npy');
  expect(cellsOf(here, 'd.npy')).toEqual([1, -1, -2, -1, -1, -2, -1, 1]);
  expect(cellsOf(here, 'l.npy')).toEqual([7, 0, 0, 9, 7, 7, 0, 9]);
  here.succeed('label --mask b.npy --signed --distances d.png');
  const pixels = await readPixels(here.read('d.png'));
  const [far, near, shallow, deep] = [0, 4, 5, 9].map((x) => pixelAt(pixels, x, 0));
  expect([far, near, shallow, deep].map(([red, , blue]) => red > blue)).toEqual([true, true, false, false]);
  expect(Math.min(near[1], shallow[1])).toBeGreaterThan(Math.max(far[1], deep[1]) + 80);
});

test('--threshold and --nodata pick the sites', () => {
  const here = scratch({ 'a.npy': row(5, -9999, 1, 0, 255, 7) });
  const sites = (flags) => JSON.parse(here.succeed(`label --mask a.npy --json ${flags}`).stdout).sites;
  expect(
    ['--threshold 5', '--nodata -9999 255', '--nodata 255,7 --threshold 5 --nodata 1'].map(sites),
  ).toEqual([3, 3, 1]);
});

test.each([
  ['jpeg', [255, 255, 255]],
  ['jpeg', [90, 90, 90]],
  ['webp', [255, 255, 255]],
])('a disc saved as %s in %j is the disc, and the run names its threshold', async (format, colour) => {
  const inDisc = (x, y) => Math.hypot(x - 30, y - 33) < 20;
  const disc = toSharp(paint(64, 64, (x, y) => (inDisc(x, y) ? colour : [0, 0, 0])));
  const here = scratch({ disc: await disc.toFormat(format, { quality: 85 }).toBuffer() });
  const { stderr } = here.succeed('label --mask disc --distances d.npy');
  expect(stderr).toMatch(/^note: disc: .* threshold of \d+ was taken; --threshold/);
  const wrong = cellsOf(here, 'd.npy').filter(
    (distance, at) => (distance === 0) !== inDisc(at % 64, at >> 6),
  );
  expect(wrong).toEqual([]);
});

test('sites that miss the grid get a warning whose --bounds lays it over them', () => {
  const here = scratch({
    'far.csv': 'x,y\n178600,329700\n181400,333600\n180000,330000\n',
    'near.csv': 'x,y\n0.1,0.2\n0.9,0.5\n0.4,0.8\n',
  });
  expect(here.succeed('label --sites near.csv --size 30x42').stderr).toMatch(
    /one cell.*--bounds 0\.1,0\.9,0\.2,0\.8/,
  );
  const { stderr } = here.succeed('label --sites far.csv --size 300x420');
  const [bounds] = /--bounds \S+/.exec(stderr);
  expect(here.succeed(`label --sites far.csv --size 300x420 ${bounds} --labels l.npy`).stderr).toBe('');
  expect(new Set(cellsOf(here, 'l.npy')).size).toBe(3);
});

test('it reads every format that resample writes, with no answer as no site', () => {
  const here = scratch({ 'a.csv': 'lon,lat,v\n0.5,0.5,3\n3.5,2.5,8\n' });
  const endings = ['npy', 'tif', 'pfm', 'asc', 'csv', 'png'];
  for (const ending of endings) {
    here.succeed(`resample a.csv --size 4x3 --bounds 0,4,0,3 --max-distance 0.5 -o g.${ending}`);
    here.succeed(
      `label --mask g.${ending} --labels ${ending}.npy ${ending === 'png' ? '--quiet' : '--carry'}`,
    );
    const [a, b] = ending === 'png' ? [8, 3] : [3, 8];
    expect(cellsOf(here, `${ending}.npy`), ending).toEqual([a, b, b, b, a, a, b, b, a, a, a, b]);
  }
});

test('a picture takes --range, as numbers or percentiles, and --scale', async () => {
  const here = scratch({ 'a.npy': row(1, ...new Array(100).fill(0)) });
  const picture = async (flags) => {
    const { stdout } = here.succeed(`label --mask a.npy --distances d.png --force --json ${flags}`);
    const pixels = await readPixels(here.read('d.png'));
    return { range: JSON.parse(stdout).range, at: (x) => pixelAt(pixels, x, 0) };
  };
  const [plain, part, log] = [
    await picture('--scale linear'),
    await picture('--range 10,60%'),
    await picture('--scale log --range 1,100'),
  ];
  expect([plain.range, part.range]).toEqual([
    [0, 100],
    [10, 60],
  ]);
  expect([0, 10, 35, 60, 99].map(part.at)).toEqual([0, 0, 50, 100, 100].map(plain.at));
  expect([0, 1, 100].map(log.at)).toEqual([0, 0, 100].map(plain.at));
  expect(log.at(10)[1]).toBeCloseTo(plain.at(50)[1], -0.5);
});

test.each([
  ['--mask a.npy --distances d.png --range 5,1', 2, /range must be a low and a higher/],
  ['--mask a.npy --order 2 --labels l.tif', 2, /l\.tif: .*write a \.npy file/],
  ['--mask a.npy --bounds 0,1,0,1 --spacing 2', 2, /cannot be used with/],
  ['--mask ids.npy --carry --labels l.npy', 1, /beyond 2⁵³ are unsupported/],
])('label %s is refused', (call, code, message) => {
  const here = scratch({ 'a.npy': row(0, 1), 'ids.npy': npy('<u8', [1], BigUint64Array.of(2n ** 60n)) });
  expectOneLineError(here.run(`label ${call}`), code, message);
  expect(here.list()).toHaveLength(2);
});

test('a TIFF comes through a pipe too', async () => {
  const input = await sharp(Uint8Array.of(0, 0, 9, 0), { raw: { width: 4, height: 1, channels: 1 } })
    .tiff({ compression: 'deflate' })
    .toBuffer();
  const here = scratch();
  here.succeed('label --mask - --distances d.npy', { input });
  expect(cellsOf(here, 'd.npy')).toEqual([2, 1, 0, 1]);
});

describe.skipIf(!hasJudges)('with tifffile, nibabel, SciPy and scikit-image', () => {
  test('pages are slices, and neither a palette nor a white zero changes which cells are sites', () => {
    const here = scratch();
    python(
      here,
      `import tifffile
from PIL import Image
tifffile.imwrite('pages.tif', np.array([[[255, 0, 0]], [[0, 0, 255]]], 'u1'), photometric='minisblack')
mask = np.array([[0, 0, 1, 0]])
tifffile.imwrite('bool.tif', mask > 0)
tifffile.imwrite('int64.tif', mask)
indexed = Image.fromarray(mask.astype('u1'), 'P')
indexed.putpalette([255, 255, 255, 0, 0, 0])
indexed.save('indexed.png')`,
    );
    here.succeed('label --mask pages.tif --distances d.npy');
    expect(readNpy(here.read('d.npy'))).toMatchObject({ shape: [2, 1, 3], data: [0, 1, 1, 1, 1, 0] });
    for (const name of ['bool.tif', 'int64.tif', 'indexed.png']) {
      here.succeed(`label --mask ${name} --distances d.npy --force`);
      expect(cellsOf(here, 'd.npy'), name).toEqual([2, 1, 0, 1]);
    }
  });

  test("a stack's calibration is reported and carried, and --carry with --max-distance is expand_labels", () => {
    const here = scratch();
    python(
      here,
      `${OBJECTS}
tifffile.imwrite('a.tif', mask, imagej=True, resolution=(4, 4), metadata={'axes': 'ZYX', 'unit': 'um', 'spacing': 1.5})`,
    );
    const { stderr } = here.succeed(
      'label --mask a.tif --carry --max-distance 3 --labels l.tif --distances d.nii',
    );
    expect(stderr).toMatch(/0\.25 × 0\.25 × 1\.5 µm.*--spacing 0\.25,0\.25,1\.5 /);
    here.succeed('label --mask a.tif --spacing 0.25,0.25,1.5 --distances d.tiff --labels flat.tif');
    python(
      here,
      `${OBJECTS}
from skimage.segmentation import expand_labels
with tifffile.TiffFile('l.tif') as file:
    grown, facts = file.asarray(), file.imagej_metadata
    assert (file.series[0].axes, len(file.pages), grown.dtype) == ('ZYX', 9, 'u2')
    assert (facts['unit'], facts['spacing'], file.pages[0].tags['XResolution'].value) == ('\\\\u00B5m', 1.5, (4, 1))
# They may differ only where two objects are equally near.
theirs = expand_labels(mask, 3)
assert ((grown == 0) == (theirs == 0)).all() and (grown == theirs).mean() > 0.95
assert all((edt(mask != value) == edt(mask == 0))[grown == value].all() for value in np.unique(grown)[1:])
scan = nibabel.load('d.nii')
assert scan.header.get_zooms() == (0.25, 0.25, 1.5) and scan.header.get_xyzt_units()[0] == 'micron'
assert np.allclose(scan.get_fdata().T, np.where(theirs, edt(mask == 0), np.inf))
assert np.allclose(tifffile.imread('d.tiff'), edt(mask == 0, (1.5, 0.25, 0.25)))
assert mask.flat[tifffile.imread('flat.tif')].all()`,
    );
  });

  test("--signed is SciPy's transform of each object in turn, whichever way the objects are picked", () => {
    const here = scratch();
    python(
      here,
      `${OBJECTS}\ntifffile.imwrite('a.tif', mask); np.save('a.npy', np.where(mask == 303, np.nan, mask / 8))`,
    );
    const cases = {
      'a.tif': 'mask',
      'a.npy': 'mask * (mask != 303)',
      'a.tif --nodata 301 305': 'mask * ~np.isin(mask, [301, 305])',
      'a.tif --threshold 306': 'mask >= 306',
      'a.tif --invert': 'mask == 0',
      'a.tif --invert --threshold 306 --nodata 301': '(mask < 306) & (mask != 301)',
    };
    Object.keys(cases).forEach((flags, at) =>
      here.succeed(
        `label --mask ${flags} --signed --spacing 0.7,1,2.5 --distances d${at}.npy --labels l${at}.npy`,
      ),
    );
    python(
      here,
      `${OBJECTS}
for at, objects in enumerate([${Object.values(cases).join(', ')}]):
    depth = sum(edt(objects == value, (2.5, 1, 0.7)) * (-1 if value else 1) for value in np.unique(objects))
    assert np.allclose(np.load(f'd{at}.npy'), depth, rtol=1e-12), at
    assert (objects.flat[np.load(f'l{at}.npy')] != objects).all(), at`,
    );
  });

  test("a NIfTI's voxel size is the spacing, and its outputs lie where it does", () => {
    const here = scratch();
    python(
      here,
      `${OBJECTS}
affine = np.array([[0, -0.8, 0, 90], [0.7, 0, 0, -126], [0, 0, -2.5, 72], [0, 0, 0, 1]])
for name, kind in [('1.nii.gz', nibabel.Nifti1Image), ('2.nii', nibabel.Nifti2Image)]:
    scan = kind(mask.T, affine)
    scan.set_qform(affine, 1)
    scan.header.set_xyzt_units('mm')
    scan.to_filename(name)`,
    );
    for (const name of ['1.nii.gz', '2.nii']) {
      const { stderr } = here.succeed(`label --mask ${name} --carry --labels l${name} --distances d${name}`);
      expect(stderr).toMatch(/voxel size, 0\.7 × 0\.8 × 2\.5 mm, is the spacing/);
    }
    here.succeed('label --mask 1.nii.gz --spacing 1 --distances d.tif');
    python(
      here,
      `${OBJECTS}
for name in ['1.nii.gz', '2.nii']:
    given, labels, distances = (nibabel.load(start + name) for start in ['', 'l', 'd'])
    for made in [labels, distances]:
        assert type(made) is type(given) and (made.affine == given.affine).all()
        assert (made.get_qform() == given.get_qform()).all() and made.header['qform_code'] == 1
    assert np.allclose(distances.get_fdata().T, edt(mask == 0, (2.5, 0.8, 0.7)))
    assert labels.get_data_dtype() == 'u2' and (labels.get_fdata().T == mask)[mask > 0].all()
assert np.allclose(tifffile.imread('d.tif'), edt(mask == 0))`,
    );
  });

  test("a GeoTIFF's no-data cells are no sites, and its place on the map is carried; --array picks from an .npz", () => {
    const here = scratch();
    const tags = `[(33550, 'd', 3, (30, 30, 0)), (33922, 'd', 6, (0, 0, 0, 5e5, 4e6, 0)), (34735, 'H', 8, (1, 1, 0, 1, 3072, 0, 1, 32633))]`;
    python(
      here,
      `import tifffile
for kind, empty in [('u1', '255'), ('f4', '-3.4e+38')]:
    tifffile.imwrite(kind + '.tif', np.array([[1, 0, 0, 0] + 2 * [float(empty)]], kind), extratags=${tags} + [(42113, 's', 0, empty)])
np.savez('a.npz', image=np.ones(3), ids=np.array([0, 2**40, 0]))`,
    );
    for (const kind of ['u1', 'f4']) {
      const { stdout, stderr } = here.succeed(`label --mask ${kind}.tif --distances d.tif --force`);
      expect(stdout).toMatch(/ 1 site,/);
      expect(stderr).toMatch(/as no data[^]*--spacing 30,30 /);
    }
    here.succeed('label --mask a.npz --array ids --carry --labels l.npy');
    python(
      here,
      `import tifffile
page = tifffile.TiffFile('d.tif').pages[0]
assert all(page.tags[tag].value == values for tag, _, _, values in ${tags})
assert page.asarray().tolist() == [[0, 1, 2, 3, 4, 5]] and np.load('l.npy').tolist() == [2**40] * 3`,
    );
  });

  test.skipIf(!CORPUS)("the corpus's masks give SciPy's distances", () => {
    const here = scratch();
    const names = ['mitochondria.tif', 'nuclei-objects.tif', 'spots-stack.tif'];
    for (const name of names)
      here.succeed(['label', '--mask', join(CORPUS, 'masks', name), '--distances', name]);
    python(
      here,
      `${OBJECTS}
for name in ${JSON.stringify(names)}:
    given = tifffile.imread(${JSON.stringify(join(CORPUS, 'masks'))} + '/' + name)
    assert (tifffile.imread(name) == edt(given == 0).astype('f4')).all(), name`,
    );
  });
});
