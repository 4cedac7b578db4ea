# Each folder here is the library mh_feature_FOLDER. app/cli/features.c lists them in order.
add_library(mh_features INTERFACE)
file(GLOB lists CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */CMakeLists.txt)
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH folder)
  add_subdirectory(${folder})
  target_link_libraries(mh_features INTERFACE mh_feature_${folder})
endforeach()
