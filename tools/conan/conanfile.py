"""The Conan 2 recipe. Usage: conan create tools/conan"""

import re
from pathlib import Path

from conan import ConanFile
from conan.tools.build import check_min_cppstd
from conan.tools.files import copy


class Ziggurat(ConanFile):  # type: ignore[misc]
    name = "ziggurat"
    description = "Fast, exact and reproducible random variates"
    license = "MIT"
    package_type = "header-library"
    settings = "os", "compiler"
    no_copy_source = True

    def _root(self) -> Path:
        return Path(self.recipe_folder).parents[1]

    def set_version(self) -> None:
        header = (self._root() / "include/ziggurat/version.hpp").read_text()
        self.version = ".".join(re.findall(r"#define ZIGGURAT_VERSION_\w+ (\d+)", header))

    def export_sources(self) -> None:
        copy(self, "*.hpp", self._root() / "include", Path(self.export_sources_folder, "include"))
        copy(self, "LICENSE", self._root(), self.export_sources_folder)

    def validate(self) -> None:
        if self.settings.compiler.get_safe("cppstd"):
            check_min_cppstd(self, 17)

    def package_id(self) -> None:
        self.info.clear()

    def package(self) -> None:
        copy(self, "include/*", self.source_folder, self.package_folder)
        copy(self, "LICENSE", self.source_folder, Path(self.package_folder, "licenses"))

    def package_info(self) -> None:
        self.cpp_info.bindirs = []
        self.cpp_info.libdirs = []
        if self.settings.os in ("Linux", "FreeBSD"):
            self.cpp_info.system_libs = ["pthread"]
