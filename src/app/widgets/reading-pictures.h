/* The other likely readings of a file, as pictures. A click on one reads the file that way. */
#pragma once

#include <gtk/gtk.h>

#define RBP_TYPE_READING_PICTURES (rbp_reading_pictures_get_type())
G_DECLARE_FINAL_TYPE(RbpReadingPictures, rbp_reading_pictures, RBP, READING_PICTURES, GtkBox)

/* @others are RbpOtherReading. It is hidden if they are none or NULL. */
void rbp_reading_pictures_show(RbpReadingPictures *self, GPtrArray *others);
