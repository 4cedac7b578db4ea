find_package(Opus REQUIRED)
find_package(Sonic REQUIRED)

manyhands_layer(audio USES platform session
  SOURCES codec.c follower.c helper.c microphone.c playback.c speaker.c tempo.c voice_reader.c
          frame_grid.c recorder.c speech_detector.c voice_encoder.c
  LIBRARIES Opus::Opus Sonic::Sonic)
set_source_files_properties(helper.c PROPERTIES
  COMPILE_DEFINITIONS AUDIO_PROGRAM="manyhands-audio${CMAKE_EXECUTABLE_SUFFIX}")
