manyhands_layer(pdf USES image platform SOURCES helper.c merge.c page_queue.c page_service.c
  page_text.c pdf.c)
