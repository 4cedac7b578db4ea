find_package(glfw3 3.3 CONFIG REQUIRED)

if(WIN32)
  set(sources win32_awake.c win32_clipboard_owner.c win32_clipboard_read.c
              win32_console_launcher.c win32_context.c
              win32_devices.c win32_digitizer.c win32_displays.c win32_feedback.c win32_files.c
              win32_floating.c win32_grab.c
              win32_firewall.c win32_firewall_rule.c win32_folder_watch.c win32_folders.c
              win32_guard.c win32_held_files.c win32_helper_process.c win32_input_method.c
              win32_keyboard_hook.c win32_library.c win32_long_path.c win32_machine.c
              win32_mapping.c win32_mouse.c win32_network.c win32_network_profile.c win32_office.c
              win32_pointer.c win32_present.c win32_printer.c win32_privacy.c win32_process.c
              win32_process_group.c
              win32_rights.c win32_setup.c win32_setup_firewall.c win32_setup_folder.c
              win32_setup_path.c win32_signature.c win32_supervision.c win32_system.c
              win32_system_fonts.c win32_system_gestures.c win32_terminal.c win32_text.c
              win32_thread.c win32_trust.c win32_volume.c win32_window.c)
  set(libraries bcrypt comctl32 crypt32 gdi32 imm32 iphlpapi ole32 shell32 uuid)
  set(definitions UNICODE WINVER=0x0602 _WIN32_WINNT=0x0602)
else()
  find_package(Fontconfig REQUIRED)
  find_package(Threads REQUIRED)
  find_package(X11 REQUIRED COMPONENTS Xext Xi Xrandr Xss)
  set(sources posix_descriptor_watch.c posix_files.c posix_firewall.c posix_folder_watch.c
              posix_folders.c posix_helper_process.c posix_library.c posix_long_path.c
              posix_machine.c posix_mapping.c posix_network.c posix_network_watch.c posix_office.c
              posix_printer.c posix_privacy.c posix_process.c posix_process_group.c posix_signature.c
              posix_supervision.c posix_system.c posix_system_fonts.c posix_terminal.c
              posix_thread.c posix_trust.c posix_volume.c x11_awake.c x11_clipboard_owner.c
              x11_clipboard_read.c x11_connection.c x11_floating.c x11_grab.c
              x11_context.c x11_devices.c x11_displays.c x11_guard.c x11_input_method.c
              x11_pointer.c x11_present.c x11_system_gestures.c x11_window.c)
  set(libraries Fontconfig::Fontconfig X11::X11 X11::Xext X11::Xi X11::Xrandr X11::Xss
                Threads::Threads ${CMAKE_DL_LIBS} m)
  set(definitions _GNU_SOURCE _FILE_OFFSET_BITS=64)
endif()

manyhands_layer(platform
  SOURCES awake.c cancellable.c clipboard.c clipboard_formats.c
          context.c desktop.c displays.c draft.c fullscreen.c guard.c keyboard.c
          log_queue.c mapping.c network.c paths.c present.c sampling.c screen.c screen_size.c
          thread.c window.c worker.c ${sources}
  USES base
  LIBRARIES glfw ${libraries})
target_compile_definitions(mh_platform PRIVATE GLFW_INCLUDE_NONE ${definitions})
