"""What Windows shows under an executable's Properties."""

from packaging.version import Version
from places import PROJECT, VERSION
from PyInstaller.utils.win32 import versioninfo

_US_ENGLISH, _UNICODE = 0x0409, 0x04B0


def version_resource(file_name: str) -> versioninfo.VSVersionInfo:
    numbers = (*Version(VERSION).release, 0, 0, 0)[:4]
    facts = {
        "ProductName": "ICHEA",
        "FileDescription": "ICHEA",
        "Comments": PROJECT["description"],
        "ProductVersion": VERSION,
        "FileVersion": VERSION,
        "OriginalFilename": file_name,
    }
    strings = [versioninfo.StringStruct(*fact) for fact in facts.items()]
    return versioninfo.VSVersionInfo(
        ffi=versioninfo.FixedFileInfo(filevers=numbers, prodvers=numbers),
        kids=[
            versioninfo.StringFileInfo(
                [versioninfo.StringTable(f"{_US_ENGLISH:04X}{_UNICODE:04X}", strings)]
            ),
            versioninfo.VarFileInfo([versioninfo.VarStruct("Translation", [_US_ENGLISH, _UNICODE])]),
        ],
    )
