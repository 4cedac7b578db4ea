manyhands_layer(feature_replay USES audio wall feature_files feature_recording
  SOURCES bookmarking.c continuing.c controls.c input.c jumping.c listening.c lists.c player.c replay.c
          stretch.c track.c voice_deletion.c voice.c voice_lookup.c)
