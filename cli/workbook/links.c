#include <config.h>

#include "workbook/links.h"

#include <stdio.h>

#include "base/text.h"
#include "workbook/xml.h"

enum { LONGEST_PATH = 255, PATH_SIZE = 2 * LONGEST_PATH + 16 };
enum { LINKS = 1, LINK };

struct reading {
    struct links *links;
    sd_str folder; /* of the owner, with its last slash */
};

static const char *last_segment(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* A target starts at the root or at the folder. No part has a path that has to be cut off here. */
static void resolve(sd_str folder, const char *target, char path[PATH_SIZE])
{
    size_t size = *target == '/' || *target == '\\' ? 0 : folder.size;
    memcpy(path, folder.data, size);
    while (*target) {
        sd_str step = {target, strcspn(target, "/\\")};
        target += step.size + (target[step.size] != '\0');
        if (text_equal(step, sd_cstr(".."))) {
            for (size -= size > 0; size > 0 && path[size - 1] != '/';)
                size--;
        } else if (step.size > 0 && !text_equal(step, sd_cstr("."))) {
            snprintf(path + size, LONGEST_PATH + 1 - size, "%.*s/",
                     (int)(step.size < LONGEST_PATH ? step.size : LONGEST_PATH), step.data);
            size += strlen(path + size);
        }
    }
    path[size - (size > 0)] = '\0';
}

static bool start_element(void *user, int element, const char **attributes)
{
    const struct reading *reading = user;
    struct links *links = reading->links;
    size_t link;
    if (element != LINK)
        return true;
    if (!string_set_add(&links->ids, sd_cstr(xml_attribute(attributes, "Id")), &link))
        return false;
    if (link < links->paths.count)
        return true;
    char path[PATH_SIZE];
    resolve(reading->folder, xml_attribute(attributes, "Target"), path);
    const char *type = last_segment(xml_attribute(attributes, "Type"));
    return strings_append(&links->types, sd_cstr(type)) &&
           strings_append(&links->paths, (sd_str){path, strlen(path) + 1});
}

bool links_read(struct links *links, struct package *package, const char *owner)
{
    static const struct xml_rule rules[] = {
        {XML_DOCUMENT, LINKS, "Relationships"}, {LINKS, LINK, "Relationship"}, {0}};
    static const struct xml_reader reader = {rules, start_element, NULL};
    const char *name = last_segment(owner);
    struct reading reading = {links, {owner, (size_t)(name - owner)}};
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%.*s_rels/%s.rels", (int)reading.folder.size, owner, name);
    return xml_read(package, path, &reader, &reading);
}

void links_free(struct links *links)
{
    string_set_free(&links->ids);
    strings_free(&links->types);
    strings_free(&links->paths);
}

bool link_is(const struct links *links, size_t link, const char *type)
{
    return text_equal(strings_at(&links->types, link), sd_cstr(type));
}

const char *link_path(const struct links *links, size_t link)
{
    return strings_at(&links->paths, link).data;
}

const char *linked_path(const struct links *links, const char *type)
{
    for (size_t link = 0; link < links->paths.count; link++)
        if (link_is(links, link, type))
            return link_path(links, link);
    return NULL;
}
