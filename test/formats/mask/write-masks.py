"""Writes masks with other people's programs. Prints, for each file, the values that it stores or its refusal."""
import gzip
import json
import subprocess
import sys

import nibabel
import numpy as np
import tifffile
from PIL import Image

random = np.random.default_rng(13)
TYPES = ["bool", "u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8", "f2", "f4", "f8"]
files = {}


def objects(shape, kind="u1"):
    """Half background. The rest reaches the ends of its type, or of what float64 holds."""
    kind = np.dtype(kind)
    if kind.kind in "iu":
        limits = np.iinfo(kind)
        levels = [1, 2, min(limits.max, 2**53 - 1), max(limits.min, 1 - 2**53)]
    else:
        levels = [1, 0.25, -3.5, 60000]
    return random.choice(np.array([0] * 4 + levels, kind), shape)


def holds(name, array, **facts):
    files[name] = {"size": array.shape[::-1], "values": array.astype(float).ravel().tolist(), **facts}
    return name


def refused(name, pattern):
    files[name] = {"refusal": pattern}
    return name


def tiff():
    def write(name, array, **options):
        tifffile.imwrite(holds(name, array), array, photometric="minisblack", **options)

    for kind in TYPES:
        stack = objects((2, 19, 37), kind)
        for order, ending in zip("<>", ["little", "big"]):
            write(f"{kind}-{ending}.tif", stack, byteorder=order, rowsperstrip=7)
            write(f"{kind}-{ending}-tiled.tif", stack, byteorder=order, tile=(16, 16), bigtiff=True)
            if kind != "bool":
                predictor = kind[0] != "f" and kind[1] != "8"
                write(f"{kind}-{ending}-zlib.tif", stack, byteorder=order, compression="zlib", predictor=predictor, rowsperstrip=7)
    stack, slices = objects((5, 6, 7), "u2"), {"axes": "ZYX"}
    write("lzma.tif", stack, compression="lzma")
    write("small-int64.tif", (stack % 7).astype("i8") - 1)
    write("late-int64.tif", np.arange(5 * 6 * 7, dtype="i8").reshape(5, 6, 7) << 24)
    write("undescribed.tif", stack, metadata=None)
    write("imagej.tif", stack, imagej=True, metadata=slices)
    write("imagej-one-directory.tif", stack, imagej=True, metadata=slices, truncate=True)
    write("one-directory.tif", stack, truncate=True)
    write("volume-tiles.tif", stack, volumetric=True, tile=(2, 16, 16))
    write("ome.tif", stack, ome=True, metadata=slices)
    tifffile.imwrite(holds("white-is-zero.tif", stack[0] > 0), stack[0] > 0)
    tifffile.imwrite(holds("indexed.tif", stack[0] % 3), (stack[0] % 3).astype("u1"), colormap=np.full((3, 256), 65535, "u2"))
    tifffile.imwrite(holds("turned.tif", np.rot90(stack[0], -1)), stack[0], extratags=[(274, "H", 1, 6)])
    tifffile.imwrite(holds("grey-rgb.tif", stack[0]), np.dstack([stack[0]] * 3), photometric="rgb")
    with tifffile.TiffWriter(holds("slice-by-slice.tif", stack, warnings=["passed over 1 page of another size, type or series"])) as writer:
        for page in stack:
            writer.write(page)
        writer.write(stack[0, :2, :2])

    hyper = objects((2, 3, 5, 6, 7))
    for flavour in ["imagej", "ome", "shaped"]:
        options = {"photometric": "minisblack", **({} if flavour == "shaped" else {flavour: True})}
        for axes, array in [("TZCYX", hyper), ("CYX", hyper[0, 0]), ("TYX", hyper[0, 0]), ("ZCYX", hyper[0])]:
            name = refused(f"{flavour}-{axes}.tif", f"its axes are {axes} .*(channels|times)")
            tifffile.imwrite(name, array, metadata={"axes": axes}, **options)
    tifffile.imwrite(refused("unnamed-4d.tif", r"QQYX \(3×5×6×7\)"), hyper[0], photometric="minisblack")
    tifffile.imwrite(refused("colour-stack.tif", "YXS .*3 colour samples"), objects((2, 6, 7, 3)), photometric="rgb")
    tifffile.imwrite(refused("three-planes.tif", "SYX .*minisblack"), objects((3, 6, 7)), photometric="rgb", planarconfig="separate")
    planes = {"photometric": "rgb", "planarconfig": "separate"}
    for depth in [3, 4]:
        tifffile.imwrite(holds(f"{depth}-named-slices.tif", stack[:depth]), stack[:depth], metadata=slices, **planes)
        tifffile.imwrite(holds(f"{depth}-int32-slices.tif", stack[:depth]), stack[:depth].astype("i4"), **planes)
    tifffile.imwrite(refused("three-times.tif", "TYX .*3 times"), stack[:3], metadata={"axes": "TYX"}, **planes)
    tifffile.imwrite(refused("complex.tif", "complex.* is unsupported"), np.ones((2, 2), "c8"))


def libtiff():
    def convert(kind, array, *flags):
        tifffile.imwrite("plain", array, photometric="minisblack" if kind != "fax" else "miniswhite")
        subprocess.run(["tiffcp", *flags, "plain", holds(f"{kind}{''.join(flags)}.tif", array)], check=True)

    for kind in ["u1", "i2", "u4", "i8", "f4", "f8"]:
        stack = objects((2, 19, 37), kind)
        for method in ["lzw", "packbits", "zstd", "lzma", "lzw:2"] + ["zip:3", "lzw:3"] * (kind[0] == "f"):
            convert(kind, stack, "-c", method, "-r", "7")
        convert(kind, stack, "-c", "lzw:2", "-B", "-8", "-t", "-w", "16", "-l", "16")
    # Enough noise to fill LZW's table many times, and then runs as long as its strings can be.
    noise = random.integers(0, 256, (300, 300)).astype("u1")
    noise[150:] = 0
    convert("noise", noise, "-c", "lzw", "-r", "300")
    for kind in ["bool", "fax"]:
        for flags in [["-c", "g3"], ["-c", "g4"], ["-c", "lzw", "-f", "lsb2msb"]]:
            convert(kind, objects((2, 19, 37), "bool"), *flags)
    convert("u1", objects((8, 8)), "-c", "lerc")
    refused("u1-clerc.tif", "LERC, is unsupported")


def nifti():
    for version, image in [(1, nibabel.Nifti1Image), (2, nibabel.Nifti2Image)]:
        for kind in [kind for kind in TYPES if kind not in ["bool", "f2"]]:
            for order, ending in zip("<>", ["nii", "nii.gz"]):
                volume = objects((3, 4, 5), kind)
                scan = image(volume.T, np.diag([-0.5, 0.75, 2.5, 1]), image.header_class(endianness=order), dtype=kind)
                scan.header.set_xyzt_units("mm")
                scan.header.extensions.append(nibabel.nifti1.Nifti1Extension("comment", b"made for a test"))
                scan.to_filename(holds(f"{version}-{kind}.{ending}", volume, calibration={"spacing": [0.5, 0.75, 2.5], "unit": "mm"}))
    volume = objects((3, 4, 5), "f4")
    nibabel.Nifti1Image(volume.T, np.eye(4), dtype="i2").to_filename("scaled.nii")
    holds("scaled.nii", nibabel.load("scaled.nii").get_fdata().T)
    numbered = np.arange(60.0).reshape(3, 4, 5) % 8
    for kind in ["u1", "i2"]:
        nibabel.Nifti1Image(numbered.T, np.eye(4), dtype=kind).to_filename(holds(f"stretched-{kind}.nii", numbered))
    nibabel.Nifti1Image(volume.T[..., None], np.diag([0.7, 0.7, 1.1, 1])).to_filename(holds("one-time.nii", volume, calibration={"spacing": [0.7, 0.7, 1.1]}))
    nibabel.Nifti1Image(objects((5, 4, 3, 2)), np.eye(4)).to_filename(refused("times.nii", "TZYX .*2 times"))
    nibabel.Nifti1Image(objects((5, 4, 3, 1, 2)), np.eye(4)).to_filename(refused("channels.nii", "CZYX .*2 channels"))
    nibabel.Nifti1Image(np.ones((2, 2, 2), "c8"), np.eye(4)).to_filename(refused("complex.nii", "unsupported"))
    nibabel.Nifti1Pair(volume, np.eye(4)).to_filename(refused("pair.hdr", r"separate \.img file is unsupported"))


def numpy():
    for kind in TYPES:
        volume = objects((2, 3, 5), kind)
        np.save(holds(f"{kind}.npy", volume), volume)
        np.save(holds(f"{kind}-big-fortran.npy", volume), np.asfortranarray(volume.astype(volume.dtype.newbyteorder(">"))))
        np.savez(holds(f"{kind}.npz", volume), volume)
        np.savez_compressed(holds(f"{kind}-packed.npz", volume), masks=volume)
    np.save(holds("huge-ids.npy", np.array([2**60]), isRounded=True), np.array([2**60]))
    np.savez(refused("two.npz", '"image", "masks"; choose one with --array'), image=volume, masks=volume)
    np.save(refused("complex.npy", "unsupported"), np.ones(3, "c8"))


def images():
    indices = objects((19, 37)) % 4
    indexed = Image.fromarray(indices, "P")
    indexed.putpalette([255, 255, 255, 0, 0, 0, 9, 9, 9, 0, 0, 0])
    for ending, options in [("png", {}), ("gif", {"optimize": False}), ("bmp", {}), ("tiff", {})]:
        indexed.save(holds(f"indexed.{ending}", indices), **options)
    note = "its values are its palette's indices, even the transparent; --nodata 3 would leave those out"
    for ending in ["png", "gif"]:
        indexed.save(holds(f"clear-entry.{ending}", indices, notes=[note]), transparency=3, optimize=False)
    for model in ["CMYK", "YCbCr"]:
        Image.fromarray(indices).convert("RGB").convert(model).save(holds(f"{model}.tif", indices))
    red = Image.fromarray(np.dstack([indices // 3 * 254, indices * 0, indices * 0]))
    red.convert("CMYK").save(holds("red-ink.tif", indices // 3 * 254, isLossy=True))
    indexed.save(refused("film.gif", "TYX .*2 times"), save_all=True, append_images=[indexed.rotate(180)])
    Image.fromarray(indices).save(refused("film.png", "TYX .*2 times"), save_all=True, append_images=[Image.fromarray(indices + 1)])
    for ending in ["png", "bmp"]:
        Image.fromarray(indices > 0).save(holds(f"bits.{ending}", indices > 0))
    Image.fromarray(indices == 0).save(holds("bits.pbm", indices > 0))
    for ending in ["png", "pgm"]:
        deep = objects((19, 37), "u2")
        Image.fromarray(deep.astype("i4")).save(holds(f"deep.{ending}", deep))
    colours = objects((19, 37, 3))
    for ending, options in [("png", {}), ("bmp", {}), ("ppm", {}), ("tiff", {}), ("webp", {"lossless": True})]:
        Image.fromarray(colours).save(holds(f"colours.{ending}", colours.astype(int) @ [65536, 256, 1]), **options)
    Image.fromarray(np.dstack([indices * 0, indices]), "LA").save(holds("alpha.png", indices))
    exif = Image.Exif()
    for orientation, upright in enumerate([indices[:, ::-1], indices[::-1, ::-1], indices[::-1], indices.T, np.rot90(indices, -1), indices[::-1, ::-1].T, np.rot90(indices)], 2):
        exif[274] = orientation
        Image.fromarray(indices).save(holds(f"turned-{orientation}.png", upright), exif=exif)
    np.savetxt(holds("matrix.csv", indices), indices, "%d", ",")
    np.savetxt(holds("matrix.txt.gz", indices), indices)
    with gzip.open(holds("packed.tif.gz", indices), "wb") as packed, open("indexed.tiff", "rb") as plain:
        packed.write(plain.read())


globals()[sys.argv[1]]()
print(json.dumps(files))
