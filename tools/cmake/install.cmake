# Installing and packaging. Every path is relative to the prefix, so the tree can be moved.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/ziggurat)
install(DIRECTORY include/ziggurat DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/ziggurat)
install(TARGETS ziggurat EXPORT ziggurat INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT ziggurat NAMESPACE ziggurat:: FILE ziggurat-targets.cmake DESTINATION ${package_dir})

# A program written against one release works with every later one.
write_basic_package_version_file(ziggurat-config-version.cmake
  COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES tools/cmake/ziggurat-config.cmake ${PROJECT_BINARY_DIR}/ziggurat-config-version.cmake
        DESTINATION ${package_dir})

file(RELATIVE_PATH includes_from_pc
  ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(tools/cmake/ziggurat.pc.in ziggurat.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/ziggurat.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)

# For the library of another language. Takes that, the pkg-config packages that it requires, the
# folder of its headers within the usual one, and what a static build of it must be linked with.
set(binding_template ${CMAKE_CURRENT_LIST_DIR}/binding.pc.in)
function(install_binding language requires folder runtime)
  install(TARGETS ziggurat_${language} EXPORT ziggurat
          INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}${folder})
  file(RELATIVE_PATH includes_from_pc
    ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  if(BUILD_SHARED_LIBS)
    set(runtime "")
  endif()
  list(JOIN runtime " " runtime)
  configure_file(${binding_template} ziggurat-${language}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/ziggurat-${language}.pc
          DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

if(top_log_pdf)
  set(CPACK_GENERATOR TGZ DEB)
  set(CPACK_PACKAGE_FILE_NAME ziggurat-${PROJECT_VERSION})
  set(CPACK_PACKAGE_CONTACT "The ziggurat authors")
  set(CPACK_PACKAGE_DESCRIPTION "A header-only C++17 library, built on McFarland's modified ziggurat.")
  set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_NAME libziggurat-dev)
  if(NOT ZIGGURAT_BUILD_C AND NOT ZIGGURAT_BUILD_FORTRAN)
    set(CPACK_DEBIAN_PACKAGE_ARCHITECTURE all)
  endif()
  set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
  include(CPack)
endif()
