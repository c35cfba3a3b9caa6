import pytest

from ovide.ide.workbench.settings import read_settings

GOOD = 'theme = "light"\n\n[keys.graph]\nforce = "F Ctrl+T"\nban = ["x", 0]\n'


def read(tmp_path, content):
    path = tmp_path / "settings.toml"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_settings(path, ["dark", "light"], lambda scope: ["force", "ban"] * (scope == "graph"))


@pytest.mark.parametrize("content", [GOOD, GOOD.encode("utf-8-sig"), GOOD.replace("\n", "\r\n").encode("utf-16")])
def test_theme_and_keys(tmp_path, content):
    settings = read(tmp_path, content)
    assert (settings.theme, settings.problems) == ("light", [])
    assert settings.keys == {("graph", "force"): ("F", "ctrl+t"), ("graph", "ban"): ("x", "0")}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("\ntheme = light", "settings.toml:2"),
        ('theme = "pink"', "Choose one of: dark, light"),
        ('colour = "dark"', "no setting 'colour'"),
        ('[keys.grahp]\nforce = "f"', "no table [keys.grahp]"),
        ('[keys]\nforce = "f"', "no table [keys.force]"),
        ('[keys.graph]\nfroce = "f"', "It has: force, ban"),
        ('[keys.graph]\nforce = "control-f"', "'control-f' is no key"),
    ],
)
def test_a_fault_is_named_and_left_out(tmp_path, content, message):
    settings = read(tmp_path, content)
    assert (settings.theme, settings.keys) == ("dark", {})
    assert message in str(settings.problems[0])
