import os

from portal.serving.static_files import collect_static


def test_static_files_are_gathered_again_only_when_a_source_changes(settings, tmp_path):
    source = tmp_path / "source/page.css"
    source.parent.mkdir()
    source.write_text("first")
    settings.STATICFILES_DIRS = [source.parent]
    settings.DATA_DIR, settings.STATIC_ROOT = tmp_path, tmp_path / "static"
    gathered = settings.STATIC_ROOT / "page.css"

    collect_static()
    assert gathered.read_text() == "first"
    assert (settings.STATIC_ROOT / "django_htmx/htmx-2.min.js").exists()
    assert not (settings.STATIC_ROOT / "bootstrap/js/jquery.js").exists()

    gathered.write_text("left alone")
    collect_static()
    assert gathered.read_text() == "left alone"

    source.write_text("second")
    os.utime(source, (0, 0))  # as after going back to an older release
    collect_static()
    assert gathered.read_text() == "second"
