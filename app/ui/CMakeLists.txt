find_package(QRencode REQUIRED)
manyhands_layer(ui USES input language render LIBRARIES QRencode::QRencode
  SOURCES control_map.c control_paint.c control_text.c field.c free_place.c keyboard.c presses.c
          qr_code.c sheet.c ui.c)
