/* A user library with exits and a function. */
#include <adabasx.h>
#include <ctype.h>

/* Refuses deletes and one format, and reads record 2 for record 7. */
int uex11(ACBX *acbx, ABD **abds, const char *job, const char *user) {
    acbx->acbxisn =
        acbx->acbxisn == 7 && memcmp(job, "SMARTS  ", 8) == 0 && memcmp(user, "ANN     ", 8) == 0 ? 2 : acbx->acbxisn;
    for (; *abds != NULL; abds++) {
        if ((*abds)->abdid == 'F' && (*abds)->abdsend == 3 && memcmp((*abds)->abdaddr, "BA.", 3) == 0) {
            return 1;
        }
    }
    return memcmp(acbx->acbxcmd, "E1", 2) == 0;
}

/* Logs only failures. */
int uex4(ACBX *acbx) {
    return acbx->acbxrsp == 0;
}

/* A field exit, which refuses what is short already. */
int shorten(const char *field, char *value, int *length) {
    (void)value;
    return strcmp(field, "AB") == 0 && --*length >= 2 ? 0 : 4;
}

int shout(char *text) {
    int length = 0;
    for (; text[length] != 0; length++) {
        text[length] = (char)toupper(text[length]);
    }
    return length;
}
