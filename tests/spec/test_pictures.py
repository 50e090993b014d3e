import base64
import io

import pytest
from PIL import Image

from reportgen import SpecError
from reportgen.spec.nodes import remarks
from reportgen.spec.pictures import read_picture

SVG = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
SVG += 'width="80mm" height="40mm" viewBox="0 0 2 1">{}</svg>'


def test_an_svg_becomes_pixels_of_its_shape(tmp_path):
    (tmp_path / "a.svg").write_text(SVG.format('<rect width="1" height="1"/>'))
    picture = read_picture(tmp_path / "a.svg")
    pixels = Image.open(io.BytesIO(picture.png)).convert("L")
    assert picture.width / picture.height == pytest.approx(2, rel=0.01)
    assert (pixels.getpixel((10, 10)), pixels.getpixel((pixels.width - 10, 10))) == (0, 255)


@pytest.mark.parametrize(
    "link", ['<image href="other.png"/>', '<use xlink:href="other.svg#a"/>', '<image href="data:image/svg+xml,x"/>']
)
def test_an_svg_may_not_link_to_anything(link, tmp_path):
    (tmp_path / "a.svg").write_text(SVG.format(link))
    with pytest.raises(SpecError, match=r"a.svg:1: the SVG links to"):
        read_picture(tmp_path / "a.svg")


def test_an_svg_entity_reads_no_file(tmp_path):
    (tmp_path / "shape.xml").write_text('<rect width="2" height="1"/>')
    (tmp_path / "a.svg").write_text(
        f'<!DOCTYPE svg [<!ENTITY x SYSTEM "{(tmp_path / "shape.xml").as_uri()}">]>' + SVG.format("&x;")
    )
    assert Image.open(io.BytesIO(read_picture(tmp_path / "a.svg").png)).convert("L").getextrema() == (255, 255)


def test_a_damaged_picture_is_named(tmp_path):
    (tmp_path / "a.png").write_bytes(b"\x89PNG not really")
    with pytest.raises(SpecError, match="not a readable picture"):
        read_picture(tmp_path / "a.png")


def greys(path):
    picture = Image.open(io.BytesIO(read_picture(path).png)).convert("L")
    return [picture.getpixel((round(picture.width * x), picture.height // 2)) for x in (0.25, 0.75)]


@pytest.mark.parametrize("dark", ["light-dark(rgb(0, 0, 0), var(--d, #fff))", "var(--none, #000)", "var(--ink)"])
def test_colours_for_two_themes_are_those_of_paper(dark, tmp_path):
    boxes = f'<style>svg {{--ink: #000}}</style><rect width="1" height="1" fill="#888" style="fill: {dark}"/>'
    (tmp_path / "a.svg").write_text(
        SVG.format(boxes + '<rect x="1" width="1" height="1" fill="light-dark(#fff, #000)"/>')
    )
    assert greys(tmp_path / "a.svg") == [0, 255]


def test_html_text_is_drawn_with_a_warning(tmp_path):
    html = (
        '<foreignObject width="200" height="100"><p xmlns="http://www.w3.org/1999/xhtml">Amplifier</p></foreignObject>'
    )
    (tmp_path / "a.svg").write_text(SVG.format(html).replace("0 0 2 1", "0 0 200 100"))
    with remarks() as said:
        assert Image.open(io.BytesIO(read_picture(tmp_path / "a.svg").png)).convert("L").getextrema() == (0, 255)
    assert ['"Amplifier"' in remark.message for remark in said] == [True]


def test_sixteen_bit_greys_and_an_embedded_picture_on_several_lines(tmp_path):
    Image.frombytes("I;16", (2, 1), b"\x00\x20\x00\xc0").resize((40, 20), Image.Resampling.NEAREST).save(
        tmp_path / "a.png"
    )
    assert greys(tmp_path / "a.png") == [0x20, 0xC0]
    Image.new("L", (4, 4)).save(png := io.BytesIO(), "PNG")
    link = f"data:image/png;base64,\n{base64.encodebytes(png.getvalue()).decode()}"
    (tmp_path / "a.svg").write_text(SVG.format(f'<image width="1" height="1" xlink:href="{link}"/>'))
    assert greys(tmp_path / "a.svg") == [0, 255]


def test_a_jpeg_cut_short_is_refused_whatever_else_is_imported(tmp_path, monkeypatch):
    monkeypatch.setattr("PIL.ImageFile.LOAD_TRUNCATED_IMAGES", True)
    Image.effect_noise((200, 200), 50).save(jpeg := io.BytesIO(), "JPEG")
    (tmp_path / "a.jpg").write_bytes(jpeg.getvalue()[:5000])
    with pytest.raises(SpecError, match="not a readable picture"):
        read_picture(tmp_path / "a.jpg")
