find_package(Sodium REQUIRED)
manyhands_layer(session SOURCES durability.c elapsed.c excerpt.c forwarding.c incoming.c
  locked_file.c merge.c opening.c origin.c reader.c recent.c recovery.c recovery_copy.c regain.c relocation.c joined_place.c
  saving.c session.c session_file.c sources.c submission.c unattended.c versions.c visit_ages.c
  visits.c voice.c voice_index.c voice_origin.c voice_saving.c voice_sources.c writer.c
  USES board db platform LIBRARIES Sodium::Sodium)
