package rollcall.products.saf;

/** A parameter of a security member: its default, and the values that it takes. */
interface Option {
    String YES_OR_NO = "Y|N|YES|NO";
    String NAME = "[A-Z$#@][A-Z0-9$#@]{0,7}";
    String COUNT = "[0-9]{1,4}";

    /** @param effective those values that have an effect */
    record Form(String standard, String values, String effective) {
        Form(String standard, String values) {
            this(standard, values, values);
        }
    }

    Form form();
}
