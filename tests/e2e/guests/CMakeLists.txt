find_package(Sodium REQUIRED)
add_library(guests STATIC browser.c hosts.c pictures.c visitor.c websocket.c)
target_link_libraries(guests PUBLIC rig PRIVATE image_fixtures mh_guests Sodium::Sodium)

e2e_test(serve LIBRARIES guests)
e2e_test(access LIBRARIES guests)
e2e_test(hosting WINDOWS LIBRARIES guests kiosk_operator)
e2e_test(phone LIBRARIES guests)
