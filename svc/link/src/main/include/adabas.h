/*
 * The names under which programs for open systems know the classic control block, its options and the response codes.
 * It has all of adabasx.h too, and compiles as C90 and as C++. Link with -ladalnkx.
 */
#ifndef ROLLCALL_ADABAS_H
#define ROLLCALL_ADABAS_H

#include "adabasx.h"

typedef uint32_t ISN;

/* With call type 0, database and file have a byte each. With 0x30, they are the alt_ fields, which CB_SET_FD fills. */
#undef cb_file_nr
#define cb_file_nr cb_un.x_un.x_cb_file_nr
#define cb_db_id cb_un.x_un.x_cb_db_id
#define alt_cb_file_nr cb_un.x_cb_number
#define alt_cb_db_id cb_return_code
#define CB_PHYS_FILE_NR(cb) ((cb)->cb_call_type == 0x30)

/* Lengths. */
#define L_CID 4
#define CB_L_AD1 8
#define CB_L_AD2 4
#define CB_L_AD3 8
#define CB_L_AD4 8
#define CB_L_AD5 8
#define L_ANID 8 /* s_node */
#define L_USER 8 /* s_user */

enum { ADA_SLEVEL_3 = 3 };

/* The types of buffers, for abdid. */
enum { ABDQFB = 'F', ABDQRB = 'R', ABDQSB = 'S', ABDQVB = 'V', ABDQIB = 'I', ABDQMB = 'M', ABDQPB = 'P', ABDQUI = 'U' };

/* Command options. */
enum {
    ADA_RESTRICTED = 'R',  /* OP: only the listed files */
    ADA_USRDSYSF = 'E',    /* OP, ET, CL: with ET data */
    ADA_RETURN_OPT = 'R',  /* do not wait for a held record */
    ADA_MULTI_FETCH = 'M', /* several records in one call */
    ADA_MRSP_FETCH = 'O',  /* both of these */
    ADA_HOLD_ISN = 'H',    /* A1: hold the record first */
    ADA_KEEP_ISN = 'H',    /* a search keeps its list */
    ADA_GET_NEXT = 'N',    /* L1, L4: the next record of a list */
    ADA_ISN_SEQ = 'I',     /* L1, L4: the next higher ISN */
    ADA_USRVALUE = 'V',    /* L3, L6: from a start value */
    ADA_ASCEND = 'A',
    ADA_DESCEND = 'D',
    ADA_AND_ISN = 'D', /* the operators of S8 */
    ADA_OR_ISN = 'O',
    ADA_NOT_ISN = 'N',
    ADA_IFBPOOL = 'F', /* RC: the format, the sequence, the list, a global format */
    ADA_SCTABLE = 'S',
    ADA_ISNTAB = 'I',
    ADA_GLOBID = 'G',
    ADA_LF_SSP = 'S' /* LF: with the special descriptors */
};

/* What a function of the library returns if all is well. */
enum { ADA_SUCCESS = 0 };

/* Further response codes. "rollcall explain" says what each means. */
enum {
    ADA_FNCMP = 2,
    ADA_INFIN = 17,
    ADA_FICHA = 18,
    ADA_ACCUS = 19,
    ADA_INCID = 20,
    ADA_IUCID = 21,
    ADA_ISNSV = 23,
    ADA_BUISN = 24,
    ADA_ISNLL = 25,
    ADA_BLISN = 26,
    ADA_IADD1 = 28,
    ADA_MVOPT = 29,
    ADA_SYNTX = 40,
    ADA_ERFBU = 41,
    ADA_DESDE = 43,
    ADA_FBUSU = 44,
    ADA_FCOVL = 45,
    ADA_NISNOV = 47,
    ADA_FUNAV = 48,
    ADA_CORTL = 49,
    ADA_SYRBO = 50,
    ADA_INVRB = 51,
    ADA_DRBVB = 52,
    ADA_RBTL = 54,
    ADA_IFCTE = 55,
    ADA_IVTL = 56,
    ADA_DSPEC = 57,
    ADA_SYSBU = 60,
    ADA_ERSBU = 61,
    ADA_LSPEC = 62,
    ADA_UCIDS = 63,
    ADA_NSUQU = 72,
    ADA_NSAAD = 77,
    ADA_OVFST = 78,
    ADA_HYXNA = 79,
    ADA_HYPERR = 86,
    ADA_UNIQD = 98,
    ADA_IOERR = 99,
    ADA_INVRF = 114,
    ADA_MISAC = 177,
    ADA_SECUR = 200,
    ADA_INVPWD = 201,
    ADA_NFPWD = 202
};

#endif
