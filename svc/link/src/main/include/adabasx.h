/* Adabas direct calls through Rollcall's link library. Link with -ladalnkx; docs/native.md has the settings. */
#ifndef ROLLCALL_ADABASX_H
#define ROLLCALL_ADABASX_H

#include <stdint.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The response codes that programs act on most. "rollcall explain" knows all. */
enum {
    ADA_NORMAL = 0,
    ADA_EOF = 3,     /* end of the file, list or range */
    ADA_TABT = 9,    /* the transaction was backed out */
    ADA_CMDINV = 22, /* invalid command */
    ADA_RBTS = 53,   /* the record buffer is too small */
    ADA_UQDV = 98,   /* duplicate value of a unique descriptor */
    ADA_INVIS = 113, /* no such ISN */
    ADA_NLOCK = 144, /* the record is not held */
    ADA_ALOCK = 145, /* another user holds the record */
    ADA_BSPEC = 146, /* invalid buffer */
    ADA_ANACT = 148, /* the nucleus is not active */
    ADA_SYSCE = 149  /* the connection broke during the call */
};

/* Programs that include adabas.h take the text of the classic block for unsigned. */
#ifdef ROLLCALL_ADABAS_H
typedef unsigned char rollcall_cb_char;
#else
typedef char rollcall_cb_char;
#endif

/* The classic control block. */
typedef struct cb_par {
    unsigned char cb_call_type;
    unsigned char cb_reserved;
    rollcall_cb_char cb_cmd_code[2];
    rollcall_cb_char cb_cmd_id[4];
    union {
        uint16_t x_cb_number;
        struct {
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
            unsigned char x_cb_db_id, x_cb_file_nr;
#else
            unsigned char x_cb_file_nr, x_cb_db_id;
#endif
        } x_un;
    } cb_un;
    uint16_t cb_return_code; /* before a call of type 0x30, the database id */
    uint32_t cb_isn;
    uint32_t cb_isn_ll;
    uint32_t cb_isn_quantity;
    uint16_t cb_fmt_buf_lng;
    uint16_t cb_rec_buf_lng;
    uint16_t cb_sea_buf_lng;
    uint16_t cb_val_buf_lng;
    uint16_t cb_isn_buf_lng;
    char cb_cop1;
    char cb_cop2;
    rollcall_cb_char cb_add1[8];
    rollcall_cb_char cb_add2[4];
    rollcall_cb_char cb_add3[8];
    rollcall_cb_char cb_add4[8];
    rollcall_cb_char cb_add5[8];
    uint32_t cb_cmd_time;
    rollcall_cb_char cb_user_area[4];
} CB_PAR;

/* Both bytes. adabas.h gives the name to the low one. */
#define cb_file_nr cb_un.x_cb_number

/* Names the database and file. The response overwrites the first, so do it before every call. */
#define CB_SET_FD(cb, database, file)                                                                                  \
    ((cb)->cb_call_type = 0x30, (cb)->cb_return_code = (uint16_t)(database), (cb)->cb_un.x_cb_number = (uint16_t)(file))

/* The extended control block. */
typedef struct acbx {
    unsigned char acbxtyp;
    unsigned char acbxrsv1;
    char acbxver[2];
    uint16_t acbxlen;
    char acbxcmd[2];
    uint16_t acbxrsv2;
    uint16_t acbxrsp;
    char acbxcid[4];
    uint32_t acbxdbid;
    uint32_t acbxfnr;
    uint64_t acbxisn;
    uint64_t acbxisl;
    uint64_t acbxisq;
    char acbxcop1, acbxcop2, acbxcop3, acbxcop4, acbxcop5, acbxcop6, acbxcop7, acbxcop8;
    char acbxadd1[8];
    char acbxadd2[4];
    char acbxadd3[8];
    char acbxadd4[8];
    char acbxadd5[8];
    char acbxadd6[8];
    char acbxrsv3[4];
    uint64_t acbxerra; /* offset of an error in its buffer */
    char acbxerrb[2];  /* the field */
    uint16_t acbxerrc; /* the subcode */
    char acbxerrd;
    char acbxerre;
    uint16_t acbxerrf;
    uint16_t acbxsubr;
    uint16_t acbxsubs;
    char acbxsubt[4];
    uint64_t acbxlcmp; /* compressed length of the record */
    uint64_t acbxldec; /* bytes returned in the record buffers */
    uint64_t acbxcmdt; /* command time, in 1/4096 microsecond */
    char acbxuser[16];
    uint64_t acbxsesstime;
    char acbxrsv4[16];
} ACBX, *PACBX;

/* The description of one buffer. */
typedef struct abd {
    uint16_t abdlen;
    char abdver[2];
    char abdid; /* F, R, S, V, I, M, P or U */
    char abdrsv1;
    char abdloc; /* I: at abdaddr; blank: straight behind this description */
    char abdrsv2[9];
    uint64_t abdsize;
    uint64_t abdsend;
    uint64_t abdrecv;
    __extension__ union {
        void *abdaddr;
        uint64_t abdaddr_bits;
    };
} ABD, *PABD;

#define L_CB 80
#define L_ACBX 192
#define L_ABD 48

static __inline__ void SETACBX(ACBX *acbx) {
    memset(acbx, 0, L_ACBX);
    memcpy(acbx->acbxver, "F2", 2);
    acbx->acbxlen = L_ACBX;
}

static __inline__ void SETABD(ABD *abd) {
    memset(abd, 0, L_ABD);
    memcpy(abd->abdver, "G2", 2);
    abd->abdlen = L_ABD;
    abd->abdloc = 'I';
}

/* What selects a session. Each thread has an id of its own until it sets another. */
typedef struct adaid {
    uint16_t s_level; /* 3 */
    uint16_t s_size;  /* 32 */
    char s_node[8];
    char s_user[8];
    uint32_t s_pid;
    uint64_t s_timestamp;
} ADAID_T;

/*
 * Each call returns 0 whenever the control block holds a response, whichever that is.
 * Behind a classic block come the format, record, search, value and ISN buffers, as far as the command uses them.
 */
int adabas(void *control_block, ...);
int ADABAS(void *control_block, ...);
int adabasx(ACBX *control_block, int count, ABD **buffers);

int lnk_set_adabas_id(const void *id);
int lnk_get_adabas_id(int size, void *id);

/* Name the user of this thread's new sessions. Rollcall checks no password. */
int lnk_set_uid_pw(int database, const char *user, const char *password);
int AdaSetSaf(const void *credentials);

/* "NAME=value" overrides the environment variable ROLLCALL_NAME. */
int AdaSetParameter(const char *setting);

/* Gives up a call, with response 149, after so many seconds; 0 for never. It holds for every database. */
int AdaSetTimeout(int database, int seconds);

#ifdef __cplusplus
}
#endif
#endif
