add_executable(abi_test abi_test.c)
target_link_libraries(abi_test PRIVATE rig)
target_compile_definitions(abi_test PRIVATE GUARD="${CMAKE_CURRENT_SOURCE_DIR}/abi.sh"
                                            HEADERS="${PROJECT_SOURCE_DIR}/sdk/include/manyhands")
add_test(NAME unit.abi COMMAND abi_test)
set_tests_properties(unit.abi PROPERTIES LABELS abi TIMEOUT 300)
