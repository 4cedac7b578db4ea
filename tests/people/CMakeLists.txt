# People writing at a wall, for unit tests, end-to-end tests and the benchmark.
add_library(test_scenes STATIC handwriting.c scene.c)
target_link_libraries(test_scenes PUBLIC test_support)

add_library(test_simulation STATIC simulated_wall.c trials.c)
add_dependencies(test_simulation tools)
target_link_libraries(test_simulation PUBLIC test_scenes mh_seat)
target_compile_definitions(test_simulation PRIVATE PLUGIN_FOLDER="$<TARGET_FILE_DIR:plugin_pen>")
