// SPDX-License-Identifier: MIT
// Preloaded, this gives an older gdk-pixbuf the habits of the glycin loaders of version 2.44, as
// they are in its io-glycin-utils.c.
#include <dlfcn.h>
#include <gdk-pixbuf/gdk-pixbuf.h>
#include <unistd.h>

namespace {

template <typename Function>
Function* original(Function& /*ours*/, const char* name) {
    return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

} // namespace

/// The file is copied to a temporary one, which is deleted after the decoding.
gboolean gdk_pixbuf_loader_write(GdkPixbufLoader* loader, const guchar* buf, gsize count,
                                 GError** error) {
    char* path = nullptr;
    const int copy = g_file_open_tmp("gdk-pixbuf-glycin-tmp.XXXXXX", &path, nullptr);
    const gboolean result = original(gdk_pixbuf_loader_write, __func__)(loader, buf, count, error);
    unlink(path);
    close(copy);
    g_free(path);
    return result;
}

/// A size of 0 does not stop the decoding.
void gdk_pixbuf_loader_set_size(GdkPixbufLoader* loader, int width, int height) {
    if (width > 0 && height > 0) {
        original(gdk_pixbuf_loader_set_size, __func__)(loader, width, height);
    }
}

/// The last frame is not known as such when it first shows.
gboolean gdk_pixbuf_animation_iter_on_currently_loading_frame(GdkPixbufAnimationIter* /*iter*/) {
    return FALSE;
}

/// A frame still shows at the very time when the next one is due.
gboolean gdk_pixbuf_animation_iter_advance(GdkPixbufAnimationIter* iter,
                                           const GTimeVal* current_time) {
    GTimeVal earlier = *current_time;
    g_time_val_add(&earlier, -1);
    return original(gdk_pixbuf_animation_iter_advance, __func__)(iter, &earlier);
}
