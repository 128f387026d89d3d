# PyInstaller's recipe. Run build.py, which prepares the kernels and the icon that it needs.
import sys

from PyInstaller.utils.hooks import copy_metadata

sys.path.insert(0, SPECPATH)
import contents
import libraries
import notices
from places import APP, ICON, NOTICES, PACKAGING, PROJECT, ROOT, SYSTEM, VERSION

analysis = Analysis(
    [str(PACKAGING / "entry.py")],
    pathex=[str(ROOT)],
    datas=[*contents.data_files(), *copy_metadata("ichea")],
    hiddenimports=[*contents.own_modules(), "numba._devicearray"],  # numba imports that one from C
    excludes=contents.excluded_modules(),
    module_collection_mode=contents.modules_kept_as_source(),
)
binaries, datas = libraries.pruned(analysis.binaries, analysis.datas)
datas = [entry for entry in datas if not entry[0].endswith("direct_url.json")]  # it names the checkout
libraries.require_x_libraries(binaries)
notices.write_notices(binaries)
modules = PYZ(analysis.pure)


def executable(name, console):
    details = {}
    if SYSTEM == "windows":
        from windows_version import version_resource

        details = {"icon": str(ICON), "version": version_resource(f"{name}.exe")}
    return EXE(modules, analysis.scripts, name=name, console=console, exclude_binaries=True, **details)


executables = [executable("ichea", console=SYSTEM != "macos")]
if SYSTEM == "windows":  # a program there either always has a console or never prints, so there are two
    executables.append(executable("Start ICHEA", console=False))
if SYSTEM == "macos":  # a bundle is signed, so nothing may be added later
    datas.append((NOTICES.name, str(NOTICES), "DATA"))
folder = COLLECT(*executables, binaries, datas, name="ichea")
if SYSTEM == "macos":
    BUNDLE(
        folder,
        name=APP.name,
        icon=str(ICON),
        version=VERSION,
        bundle_identifier="ichea",
        info_plist={"CFBundleGetInfoString": PROJECT["description"], "NSHighResolutionCapable": True},
    )
