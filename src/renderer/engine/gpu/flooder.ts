/** Jump flooding in WebGL2, a z slice at a time. */
import { VoronetteError } from '../../../core/errors.js';
import { planPasses, type Variant } from '../../../core/label/algorithms/jump-flood/plan.js';
import {
  CAPSULE,
  plantSeeds,
  siteCountOf,
  type FloodScene,
} from '../../../core/label/algorithms/jump-flood/sites.js';
import { FRAGMENT_SHADER, METRICS, PASS_KINDS, SITES_WIDTH, VERTEX_SHADER } from './flood-shader.js';

export interface Renderer {
  readonly name: string;
  /** The shaders run on the processor, so their times say nothing about a GPU. */
  readonly software: boolean;
}

type Gl = WebGL2RenderingContext;

/** The most demanding kind of site in a scene. Each has a program of its own, so that points pay for no more. */
type Demand = 'POINTS' | 'SEGMENTS' | 'SPLINES';

function demandOf({ capsules, arcs }: FloodScene): Demand {
  if (arcs.length > 0) return 'SPLINES';
  return capsules.some((value, at) => at % CAPSULE >= 4 && value !== 0) ? 'SEGMENTS' : 'POINTS';
}

function link(gl: Gl, demand: Demand): WebGLProgram {
  const program = gl.createProgram();
  const fragment = FRAGMENT_SHADER.replace('\n', `\n#define ${demand}\n`);
  for (const [type, text] of [
    [gl.VERTEX_SHADER, VERTEX_SHADER],
    [gl.FRAGMENT_SHADER, fragment],
  ] as const) {
    const shader = gl.createShader(type);
    if (!shader) break;
    gl.shaderSource(shader, text);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS))
    throw new VoronetteError(`the GPU refused its program: ${gl.getProgramInfoLog(program)}`);
  return program;
}

export class Flooder {
  readonly renderer: Renderer;
  private readonly programs: Partial<Record<Demand, WebGLProgram>> = {};
  private readonly seeds: WebGLTexture;
  private readonly sites: WebGLTexture;
  private readonly targets: WebGLTexture[];

  private constructor(private readonly gl: Gl) {
    const details = gl.getExtension('WEBGL_debug_renderer_info');
    const name = String(gl.getParameter(details?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER));
    this.renderer = { name, software: /swiftshader|llvmpipe|softpipe|software|basic render/i.test(name) };
    [this.seeds, this.sites, ...this.targets] = [0, 1, 2, 3].map(() => {
      const texture = gl.createTexture();
      gl.bindTexture(gl.TEXTURE_2D, texture);
      for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
        gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
      return texture;
    });
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    gl.disable(gl.DITHER);
  }

  /** Undefined without WebGL2. */
  static create(): Flooder | undefined {
    const gl = new OffscreenCanvas(1, 1).getContext('webgl2', { antialias: false, depth: false });
    return gl ? new Flooder(gl) : undefined;
  }

  get lost(): boolean {
    return this.gl.isContextLost();
  }

  /** Each cell's site. It returns when the GPU has finished and the labels have been read back. */
  flood(scene: FloodScene, variant: Variant, slice: number = 0): Int32Array {
    const { gl } = this;
    const [width, height] = scene.size;
    const labels = plantSeeds(scene, new Int32Array(width * height), slice);
    const bytes = new Uint8Array(labels.buffer);
    const passes = planPasses(variant, Math.max(width, height));
    if (passes.length === 0) return labels;
    const uniform = this.load(scene, bytes);
    gl.uniform1f(uniform('depth'), slice * scene.spacing[2]);

    gl.activeTexture(gl.TEXTURE0);
    passes.forEach(({ kind, step, scale }, done) => {
      gl.bindTexture(gl.TEXTURE_2D, done === 0 ? this.seeds : this.targets[(done - 1) % 2]);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.targets[done % 2], 0);
      gl.viewport(0, 0, Math.ceil(width / scale), Math.ceil(height / scale));
      gl.uniform1i(uniform('kind'), PASS_KINDS.indexOf(kind));
      gl.uniform1i(uniform('stride'), step);
      gl.uniform1i(uniform('scale'), scale);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    });
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    if (gl.getError() !== gl.NO_ERROR || this.lost) {
      throw new VoronetteError(
        this.lost ? 'the GPU was lost' : `the GPU cannot hold a grid of ${width}×${height}`,
      );
    }
    return labels;
  }

  /** Uploads a scene, and returns the way to its program's uniforms. */
  private load(scene: FloodScene, seeds: Uint8Array): (name: string) => WebGLUniformLocation | null {
    const { gl } = this;
    const { size, spacing, metric, capsules, arcs } = scene;
    const [width, height] = size;
    const demand = demandOf(scene);
    const program = (this.programs[demand] ??= link(gl, demand));
    const uniform = (name: string): WebGLUniformLocation | null => gl.getUniformLocation(program, name);
    gl.useProgram(program);

    gl.activeTexture(gl.TEXTURE1);
    for (const texture of [...this.targets, this.seeds]) {
      gl.bindTexture(gl.TEXTURE_2D, texture);
      gl.texImage2D(
        gl.TEXTURE_2D,
        0,
        gl.RGBA8,
        width,
        height,
        0,
        gl.RGBA,
        gl.UNSIGNED_BYTE,
        texture === this.seeds ? seeds : null,
      );
    }
    const rows = Math.max(1, Math.ceil((capsules.length + arcs.length) / 4 / SITES_WIDTH));
    const texels = new Float32Array(4 * SITES_WIDTH * rows);
    texels.set(capsules);
    texels.set(arcs, capsules.length);
    gl.activeTexture(gl.TEXTURE2);
    gl.bindTexture(gl.TEXTURE_2D, this.sites);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, SITES_WIDTH, rows, 0, gl.RGBA, gl.FLOAT, texels);

    ['source', 'seeds', 'sites'].forEach((name, unit) => gl.uniform1i(uniform(name), unit));
    gl.uniform1i(uniform('metric'), METRICS.indexOf(metric));
    gl.uniform1i(uniform('siteCount'), siteCountOf(scene));
    gl.uniform2i(uniform('size'), width, height);
    gl.uniform3fv(uniform('spacing'), [...spacing]);
    return uniform;
  }
}
