package rollcall.smarts.demo;

import java.io.IOException;
import java.util.List;
import rollcall.svc.server.SecurityProduct;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.setup.Parmlib;

/** Turns products on in a scratch system. */
public final class Products {
    private Products() {}

    /** Review with its standard reports, the audit of every change to one file, and SAF, under which the user may use every file and program. */
    public static void addGuards(SystemDirectory directory, int auditedFile, String user) throws IOException {
        Parmlib.addBeforeNucleus(directory, "SERVER=(AUDIT,AUDIT)\n");
        Parmlib.append(directory, "SYSPARM", "SERVER=(REVIEW,REVIEW)\n");
        Parmlib.append(directory, "ADARUN", "ADARUN REVIEW=LOCAL,AUDITING=YES\n");
        Parmlib.append(directory, "ADAANP", """
      ADAANP GSERVERID=900
      ADAANP FILE,FLIST=%d
      ADAANP FACCACBX=NO,FACCDS=NO,FACCINFO=NO,FACCFB=NO,FACCSB=NO,FACCVB=NO
      """.formatted(auditedFile));
        Parmlib.append(directory, "AUDIT", """
      SERVER ID=900
      DESTINATION NAME=LOG
      SUBSCRIPTION NAME=ALL,DESTINATIONS=LOG
      SFILE DBID=1,FILE=%d
      """.formatted(auditedFile));
        SecurityProduct.installed().secure(directory);
        SecurityProduct.installed().administer(directory, """
      ADDUSER %s
      RDEFINE ADASEC CMD00001.**
      PERMIT CMD00001.** CLASS(ADASEC) ID(%<s DAEMON) ACCESS(UPDATE)
      RDEFINE SAGNTC ** UACC(READ)
      """.formatted(user));
    }

    /** Whether the Audit Server has all that the nucleus has collected. */
    public static boolean isDelivered(List<String> daudstat) {
        return daudstat.stream().anyMatch(line -> line.matches(".* 900 +CONNECTED +[0-9]+ +[0-9]+ +0 .*"));
    }
}
