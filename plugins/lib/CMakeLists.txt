# What plugins share. Like them, it sees only the SDK and outside libraries.
add_subdirectory(common)
add_subdirectory(instrument)
add_subdirectory(output)
add_subdirectory(raster)
add_subdirectory(exchange)
add_subdirectory(archive)
add_subdirectory(svg_subset)
