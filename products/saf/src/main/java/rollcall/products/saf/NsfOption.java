package rollcall.products.saf;

/** The general options of Natural SAF Security, on the NSF cards of {@code parmlib/NSFPARM}. */
enum NsfOption implements Option {
    LEVEL("2", "1|2"),
    GROUP("Y", YES_OR_NO),
    USERNAME("Y", YES_OR_NO),
    ETID("N", "N|O|B|A|J|T"),
    PROTENV("N", YES_OR_NO),
    UNDEFENV("N", YES_OR_NO),
    PROTLIB("Y", "Y|N|R"),
    LIBENV("N", YES_OR_NO),
    SYSCMD("N", YES_OR_NO),
    READONLY("N", YES_OR_NO),
    PROTSERV("OFF", "OFF|N|Y"),
    SERVENV("N", YES_OR_NO),
    UNDEFRES("N", YES_OR_NO),
    RESENV("N", YES_OR_NO),
    FNAT("(0,0)", NsfOption.FILE),
    FDIC("(0,0)", NsfOption.FILE),
    FSEC("(0,0)", NsfOption.FILE),
    FUSER("(0,0)", NsfOption.FILE);

    private static final String FILE = "\\([0-9]{1,5},[0-9]{1,5}\\)";

    @SuppressWarnings("ImmutableEnumChecker")
    private final Form form;

    NsfOption(String standard, String values) {
        form = new Form(standard, values);
    }

    @Override
    public Form form() {
        return form;
    }
}
