/* Settings, from AdaSetParameter or else the environment. */
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "link.h"

static const char PREFIX[] = "ROLLCALL_";
static const char *const NAMES[SETTINGS] = {"ROLLCALL_SYSTEM",     "ROLLCALL_ADATCP",      "ROLLCALL_DBID",
                                            "ROLLCALL_BYTE_ORDER", "ROLLCALL_TIMEOUT",     "ROLLCALL_USER",
                                            "ROLLCALL_PASSWORD",   "ROLLCALL_NEW_PASSWORD"};

/* A value is never freed, since another thread may still be reading it. */
static const char *_Atomic overrides[SETTINGS];
static _Atomic int timeout = -1;

void warn_once(_Atomic bool *said, const char *format, ...) {
    if (!atomic_exchange(said, true)) {
        char text[1024];
        va_list values;
        va_start(values, format);
        vsnprintf(text, sizeof text, format, values);
        va_end(values);
        fprintf(stderr, "libadalnkx: %s\n", text);
    }
}

static bool is_valid(enum setting which, const char *value) {
    if (which == BYTE_ORDER_SETTING) {
        return strcasecmp(value, "BIG") == 0 || strcasecmp(value, "NATIVE") == 0;
    }
    return (which != DBID && which != TIMEOUT) || (strlen(value) < 9 && value[strspn(value, "0123456789")] == 0);
}

const char *setting(enum setting which) {
    static _Atomic bool said[SETTINGS];
    const char *value = overrides[which] != NULL ? overrides[which] : getenv(NAMES[which]);
    if (value == NULL || *value == 0) {
        return NULL;
    }
    if (!is_valid(which, value)) {
        warn_once(&said[which], "%s has no effect: it must be %s", NAMES[which],
                  which == BYTE_ORDER_SETTING ? "BIG or NATIVE" : "a number");
        return NULL;
    }
    return value;
}

int setting_number(enum setting which, int otherwise) {
    const char *value = setting(which);
    return which == TIMEOUT && timeout >= 0 ? timeout : value == NULL ? otherwise : atoi(value);
}

int AdaSetParameter(const char *text) {
    static _Atomic bool said;
    size_t length = text == NULL ? 0 : strcspn(text, "=");
    for (enum setting which = 0; length > 0 && text[length] == '=' && which < SETTINGS; which++) {
        const char *name = NAMES[which] + strlen(PREFIX);
        if (strlen(name) == length && strncasecmp(name, text, length) == 0 && is_valid(which, text + length + 1)) {
            overrides[which] = strdup(text + length + 1);
            return 0;
        }
    }
    warn_once(&said, "the parameter %.*s has no effect", (int)length, length == 0 ? "" : text);
    return 0;
}

int AdaSetTimeout(int database, int seconds) {
    (void)database;
    timeout = seconds < 0 ? 0 : seconds;
    return 0;
}
