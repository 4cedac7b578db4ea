set(chrome backdrop.c bar.c chrome.c colors.c control_map.c drawer.c fields.c fingers.c go_to_page.c
           input_method.c lanes.c locks.c menu.c menu_items.c monitors.c name.c notices.c pager.c
           pages.c palette.c panels.c papers.c picker.c placement.c places.c screen_size.c scroll_grip.c
           settings.c start.c tray.c typing.c)
list(APPEND chrome language_panel.c)
list(TRANSFORM chrome PREPEND chrome/)
manyhands_layer(wall USES capture image library pdf render seat session ui
  SOURCES access.c awake.c board_screen.c camera.c clipboard.c closing.c damaged.c disk_jobs.c
          features.c first_session.c fitting.c graphics.c images.c keys.c language.c logging.c loop.c mount.c new_page.c
          new_session.c overlay_paint.c pasted_assets.c pdf_details.c pdf_pages.c pdf_worker.c preferences.c
          saving.c seating.c surface.c switching.c system_clipboard.c view.c wall.c ${chrome})
