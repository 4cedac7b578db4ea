add_subdirectory(lib)

add_custom_target(tools)

# tool(NAME FILE ...): the plugin in the folder NAME.
function(tool name)
  list(TRANSFORM ARGN PREPEND ${name}/)
  manyhands_plugin(${name} SOURCES ${ARGN})
  target_link_libraries(plugin_${name} PRIVATE tool_common)
  manyhands_install_catalogs(plugin_${name} ${name} "${CMAKE_CURRENT_SOURCE_DIR}/${name}/po")
  add_dependencies(tools plugin_${name})
endfunction()

tool(pen pen.c fit.c recognise.c snap.c)
tool(eraser eraser.c cut.c)
tool(select select.c actions.c frame.c handling.c lasso.c relatives.c selection.c)
tool(shapes shapes.c connector.c)
tool(text text.c)
tool(note note.c)
tool(laser laser.c)
tool(ruler ruler.c)
target_link_libraries(plugin_ruler PRIVATE tool_instrument)
tool(geometry geometry.c compass.c protractor.c triangles.c)
target_link_libraries(plugin_geometry PRIVATE tool_instrument)
tool(timer timer.c)
tool(picker picker.c)
tool(reveal reveal.c cover.c handles.c shade.c spotlight.c)
tool(clip clip.c)

# drawn_format(NAME FILE ...): the plugin in the folder NAME, for a format that draws pages.
function(drawn_format name)
  tool(${name} ${ARGN})
  target_link_libraries(plugin_${name} PRIVATE format_output)
endfunction()

drawn_format(picture picture.c)
target_link_libraries(plugin_picture PRIVATE mark_raster)
drawn_format(svg svg.c)

find_package(ZLIB REQUIRED)
drawn_format(pdf pdf.c file.c fonts.c pictures.c sheets.c writer.c)
target_link_libraries(plugin_pdf PRIVATE ZLIB::ZLIB)

find_package(JPEG REQUIRED)
find_package(PNG REQUIRED)
drawn_format(html html.c compress.c moments.c pictures.c survey.c)
target_link_libraries(plugin_html PRIVATE JPEG::JPEG PNG::PNG)
set(player player.html bar.js board.js boxes.js camera.js catalog.js dom.js gestures.js lesson.js paint.js
           picking.js pictures.js playback.js player.js spans.js voice.js)
list(TRANSFORM player PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/html/")
manyhands_embed(plugin_html ${player} "${PROJECT_SOURCE_DIR}/assets/guest/lines.js"
                "${PROJECT_SOURCE_DIR}/assets/guest/words.js")
manyhands_embed_catalogs(plugin_html "${CMAKE_CURRENT_SOURCE_DIR}/html/po")

# exchange_format(NAME FILE ...): the plugin in the folder NAME, for another whiteboard's format.
function(exchange_format name)
  drawn_format(${name} ${name}.c ${ARGN})
  target_link_libraries(plugin_${name} PRIVATE format_exchange)
endfunction()

exchange_format(xournal container.c paper.c read.c strokes.c write.c write_image.c write_paper.c
                write_words.c)
target_link_libraries(plugin_xournal PRIVATE format_archive ZLIB::ZLIB)

exchange_format(inkml draw.c measures.c parse.c samples.c setting.c timing.c write.c)

find_package(Jansson REQUIRED)
exchange_format(excalidraw element.c embedded.c figures.c heads.c images.c json.c links.c obsidian.c path.c
                words.c)
target_link_libraries(plugin_picture PRIVATE ZLIB::ZLIB)
target_link_libraries(plugin_excalidraw PRIVATE Jansson::Jansson ZLIB::ZLIB)

exchange_format(openboard centerline.c html.c ink.c items.c paper.c text.c)
target_link_libraries(plugin_openboard PRIVATE format_svg_subset)

exchange_format(iwb objects.c pages.c)
target_link_libraries(plugin_iwb PRIVATE format_svg_subset)

include(extras.cmake)
