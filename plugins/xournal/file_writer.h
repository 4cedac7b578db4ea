/* A notebook while it is written. */
#ifndef XOURNAL_FILE_WRITER_H
#define XOURNAL_FILE_WRITER_H

#include "exchange/scan.h"
#include "output/printer.h"
#include "xournal/xournal.h"

typedef struct file_writer {
    mh_transfer *job;
    printer out;
    mh_vec2 corner;     /* of the page, on the board */
    uint32_t pdf_pages; /* that are backgrounds so far */
    point_list points;
} file_writer;

/* Writes a position on the board as two attributes. */
void file_writer_position(file_writer *writer, const char *x_name, const char *y_name,
                          mh_vec2 position);
void file_writer_color(file_writer *writer, mh_color color);
/* Whether it neither turns nor mirrors. */
bool is_upright(mh_transform transform);

/* The page's area, grown until Xournal++'s paper has its lines where the wall has them, if that can
 * be. */
mh_rect paper_area(const mh_page *page);
mh_status write_paper(file_writer *writer, const mh_page *page, mh_rect area);
mh_status write_words(file_writer *writer, const mh_object *object);
mh_status write_image(file_writer *writer, const mh_object *image);

#endif
