# manyhands-audio, the program that talks to microphones and speakers for app/audio.
find_package(PortAudio REQUIRED)

manyhands_layer(audio_helper USES base SOURCES device_clock.c device_names.c ring.c)

add_executable(manyhands-audio devices.c main.c stream.c)
target_link_libraries(manyhands-audio PRIVATE mh_audio_helper mh_platform PortAudio::PortAudio)
if(WIN32)
  target_sources(manyhands-audio PRIVATE no_sound_server.c)
else()
  find_package(Pulse REQUIRED)
  target_sources(manyhands-audio PRIVATE pulse_sound_server.c)
  target_compile_definitions(manyhands-audio PRIVATE _DEFAULT_SOURCE)
  target_link_libraries(manyhands-audio PRIVATE Pulse::Pulse)
endif()
set_target_properties(manyhands-audio PROPERTIES
                      RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/bin>")
install(TARGETS manyhands-audio)
