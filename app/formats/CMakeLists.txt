find_package(LibZip REQUIRED)
find_package(Sodium REQUIRED)
manyhands_layer(formats USES audio film host display_list office pdf session settings
  LIBRARIES LibZip::LibZip Sodium::Sodium
  SOURCES attachments.c export.c export_api.c export_lightness.c export_pdf.c format_job.c glyph_images.c
          history.c import.c import_api.c import_pdf.c import_pictures.c lightness_reader.c
          office_import.c page_ranges.c paper_choice.c unknown_file.c picture_tone.c
          child.c child_link.c child_protocol.c export_in_child.c import_in_child.c listing.c
          reader_choice.c guest_picture.c export_periods.c export_sound.c export_film.c)
