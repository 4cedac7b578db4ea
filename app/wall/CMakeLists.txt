set(chrome bar.c chrome.c control_map.c fields.c menu.c notices.c pages.c palette.c panels.c picker.c placement.c
           settings.c typing.c colors.c lanes.c name.c pager.c screen_size.c tray.c)
list(TRANSFORM chrome PREPEND chrome/)
set(kiosk gate.c kiosk.c operator.c pin_pad.c screens.c wipe.c)
list(TRANSFORM kiosk PREPEND kiosk/)
set(library deeds.c panel.c portrait.c shelf.c)
list(TRANSFORM library PREPEND library/)
set(replay controls.c input.c lens.c player.c replay.c)
list(TRANSFORM replay PREPEND replay/)
set(files documents.c merge.c panels.c transfers.c)
list(TRANSFORM files PREPEND files/)
manyhands_layer(wall USES formats host image library seat platform render session settings ui
  SOURCES camera.c clipboard.c images.c keys.c loop.c mount.c overlay_paint.c preferences.c
          damaged.c saving.c seating.c surface.c view.c wall.c ${chrome} ${files} ${kiosk}
          ${library} ${replay})
target_sources(mh_wall PRIVATE chrome/consent.c chrome/plugins.c recovery.c roster.c)

find_package(QRencode REQUIRED)
target_sources(mh_wall PRIVATE sharing/panel.c sharing/people.c sharing/sharing.c)
target_link_libraries(mh_wall PUBLIC mh_share PRIVATE QRencode::QRencode)
target_sources(mh_wall PRIVATE joining/authors.c joining/joining.c joining/panel.c)
