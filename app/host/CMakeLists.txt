set(child board.c child.c images.c memory.c overlay.c pages.c reads.c wall.c)
list(TRANSFORM child PREPEND child/)
set(proxy link.c proxy.c serving.c serving_board.c serving_images.c serving_overlay.c serving_pages.c)
list(TRANSFORM proxy PREPEND proxy/)
find_package(Sodium REQUIRED)
manyhands_layer(host USES board image language package platform LIBRARIES Sodium::Sodium
  SOURCES captures.c clips.c image_api.c pictures.c
  SOURCES access.c board_api.c callback.c children.c contacts.c description.c events.c
          finished_steps.c formats.c isolation.c load_probe.c loader.c overlay_api.c overlays.c
          page_api.c plugin_data.c plugins.c protocol.c selection.c steps.c timers.c wall_api.c
          questions.c seats.c watch.c widget_placement.c words.c ${child} ${proxy})
target_compile_definitions(mh_host PRIVATE "MH_PLUGIN_DIR=\"${MANYHANDS_PLUGIN_DIR}\"")
