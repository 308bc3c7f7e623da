/* Credentials, and the call that takes them to the door of a system. */
#include <stdio.h>

#include "link.h"

enum { SAF_MASK = 0xD8, SAF_PARTS = 3, VIOLATION = 200, NOT_CHECKED = 4 };

static _Thread_local struct credentials given;

/* What the last logon of this process has taught: credentials that are wrong must not be tried at every call, since
 * that would revoke the user, and a password that has been changed has a successor. */
static pthread_mutex_t lesson_lock = PTHREAD_MUTEX_INITIALIZER;
static struct credentials refused, changed, successor;

static void compose(struct credentials *into, const char *user, const char *password, const char *new_password) {
    into->length = 0;
    for (const char *const *part = (const char *const[]){user, password, new_password}, *const *end = part + 3;
         part < end; part++) {
        into->length +=
            1 + (size_t)sprintf((char *)into->text + into->length, "%.*s", MAX_SECRET, *part == NULL ? "" : *part);
    }
}

static bool same(const struct credentials *one, const struct credentials *other) {
    return one->length == other->length && memcmp(one->text, other->text, one->length) == 0;
}

static const char *part_of(const struct credentials *credentials, int number) {
    const char *part = (const char *)credentials->text;
    for (; number > 0; number--) {
        part += strlen(part) + 1;
    }
    return part;
}

const struct credentials *credentials_of_thread(void) {
    if (given.length == 0 && setting(USER) != NULL) {
        compose(&given, setting(USER), setting(PASSWORD), setting(NEW_PASSWORD));
    }
    return &given;
}

bool log_on(struct connection *connection, const struct credentials *credentials, struct call *call,
            const ADAID_T *user) {
    if (credentials->length == 0 || *part_of(credentials, 1) == 0) {
        return true;
    }
    pthread_mutex_lock(&lesson_lock);
    struct credentials sent = same(credentials, &changed) ? successor : *credentials;
    unsigned char acbx[L_ACBX] = {0};
    struct call logon = {
        .acbx = acbx, .big = call->big, .count = 1, .buffers = {{'R', sent.text, sent.length, sent.length, 0}}};
    memcpy(AT(acbx, ACBX, acbxcmd), "$L", 2);
    if (same(&sent, &refused)) {
        respond(&logon, VIOLATION, 0);
    } else if (!transport_call(connection, &logon, user)) {
        respond(&logon, ADA_SYSCE, 0);
    }
    int response = (int)GET(acbx, ACBX, acbxrsp, call->big), subcode = (int)GET(acbx, ACBX, acbxerrc, call->big);
    if (response == VIOLATION && subcode != NOT_CHECKED) {
        refused = sent;

    } else if (response == ADA_NORMAL && subcode == NOT_CHECKED) {
        static _Atomic bool said;
        warn_once(&said, "a password has no effect, since this system has no security");
    } else if (response == ADA_NORMAL && *part_of(&sent, 2) != 0) {
        changed = sent;
        compose(&successor, part_of(&sent, 0), part_of(&sent, 2), NULL);
    }
    pthread_mutex_unlock(&lesson_lock);
    if (response != ADA_NORMAL) {
        respond(call, response, subcode);
    }
    return response == ADA_NORMAL;
}

int lnk_set_uid_pw(int database, const char *user, const char *password) {
    (void)database;
    if (user == NULL) {
        return -1;
    }
    compose(&given, user, password != NULL && password[strspn(password, " ")] != 0 ? password : NULL, NULL);
    return 0;
}

int AdaSetSaf(const void *masked) {
    char parts[SAF_PARTS][NAME_LENGTH + 1] = {{0}};
    if (masked == NULL) {
        return -1;
    }
    /* A part that is not supplied is not masked either. */
    for (int part = 0; part < SAF_PARTS; part++) {
        const unsigned char *bytes = (const unsigned char *)masked + part * NAME_LENGTH;
        for (int i = 0; i < NAME_LENGTH && bytes[i] > 0x7F && (bytes[i] ^ SAF_MASK) > ' '; i++) {
            parts[part][i] = (char)(bytes[i] ^ SAF_MASK);
        }
    }
    compose(&given, parts[0], parts[1], parts[2]);
    return 0;
}
