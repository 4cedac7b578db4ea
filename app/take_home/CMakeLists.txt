manyhands_layer(take_home USES formats language net sync SOURCES drawing.c page.c server.c)
manyhands_embed(mh_take_home "${PROJECT_SOURCE_DIR}/assets/take_home/take_home.css")
