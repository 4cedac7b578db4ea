find_package(Jansson REQUIRED)
set(doctor command.c display.c doctor.c findings.c gestures.c kiosk.c masks.c network.c parts.c report.c
           settings.c signatures.c)
list(TRANSFORM doctor PREPEND doctor/)
manyhands_layer(cli USES features inspector plugin_check LIBRARIES Jansson::Jansson
  SOURCES arguments.c cli.c dump.c features.c handout.c info.c join.c json.c kiosk_log.c merge.c
          open.c password.c plugin.c plugin_author.c plugin_check.c plugin_manage.c plugin_manifest.c
          print.c progress_bar.c question.c recover.c replay.c report.c run.c runner.c serve.c
          serve_address.c serve_rules.c sessions.c stop_request.c supervisor.c transfer.c voice.c
          ${doctor})
target_compile_definitions(mh_cli PRIVATE "MH_VERSION=\"${PROJECT_VERSION}\"")

set(template CMakeLists.txt manifest.json plugin.c test.c)
list(TRANSFORM template PREPEND "${PROJECT_SOURCE_DIR}/sdk/template/")
manyhands_embed(mh_cli ${template})
