find_package(Jansson REQUIRED)
find_package(PNG REQUIRED)
find_package(X11 REQUIRED COMPONENTS Xi Xrandr Xss Xtst)

add_library(keep_drivers MODULE keep_drivers.c)
target_compile_definitions(keep_drivers PRIVATE _GNU_SOURCE)
set_target_properties(keep_drivers PROPERTIES COMPILE_OPTIONS "" LINK_OPTIONS "")
target_link_libraries(keep_drivers PRIVATE ${CMAKE_DL_LIBS})

add_library(server_clock MODULE server_clock.c)
target_compile_definitions(server_clock PRIVATE _GNU_SOURCE)
set_target_properties(server_clock PROPERTIES COMPILE_OPTIONS "" LINK_OPTIONS "")

find_package(PkgConfig REQUIRED)
pkg_check_modules(FUSE REQUIRED IMPORTED_TARGET fuse3>=3.12)
add_executable(drive_server drive_server.c)
target_compile_definitions(drive_server PRIVATE _GNU_SOURCE _FILE_OFFSET_BITS=64)
set_target_properties(drive_server PROPERTIES COMPILE_OPTIONS "" LINK_OPTIONS "")
target_link_libraries(drive_server PRIVATE PkgConfig::FUSE)

add_library(rig STATIC
  controls.c corpus.c desktop.c display.c drive.c fail.c gesture.c input_clock.c inputtest.c janitor.c keyboard.c
  machine.c monitors.c mouse.c process.c program.c saver.c scratch.c screen.c session.c skip.c
  sound.c toplevel.c touch.c trace.c wait.c)
add_dependencies(rig drive_server keep_drivers server_clock)
target_include_directories(rig PUBLIC ..)
target_link_libraries(rig PUBLIC test_support Jansson::Jansson PRIVATE PNG::PNG X11::X11
                      X11::Xrandr X11::Xss X11::Xtst)
target_compile_definitions(rig
  PUBLIC _GNU_SOURCE
  PRIVATE RIG_PROGRAM="${PROJECT_BINARY_DIR}/bin/manyhands"
          RIG_WINE="${PROJECT_SOURCE_DIR}/cmake/windows/wine10.sh"
          RIG_SANITIZED=$<BOOL:${MANYHANDS_SANITIZE}>
          RIG_DRIVE_SERVER="$<TARGET_FILE:drive_server>"
          RIG_KEEP_DRIVERS="$<TARGET_FILE:keep_drivers>"
          RIG_SERVER_CLOCK="$<TARGET_FILE:server_clock>"
          RIG_SKIPPED=${skipped_status})

e2e_test(rig MAIN LIBRARIES X11::X11 X11::Xi)
e2e_test(drive)
