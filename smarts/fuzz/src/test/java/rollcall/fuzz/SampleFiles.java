package rollcall.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.svc.router.CallBuffer;

/** A small database with every kind of field. File 11 is in ASCII order, and file 12 is the same in EBCDIC order. */
final class SampleFiles {
    static final String LAYOUT = """
            1,AA,8,A,DE,UQ
            1,AB
            2,AC,10,A,NU
            2,AD
            3,AE,10,W,DE
            1,AF,1,A,FI
            1,AG,0,A,NB,NU,DE
            1,AH,4,P,DE,NC
            1,AI,3,A,NC
            1,AQ,PE
            2,AR,3,A,NU,DE
            2,AS,5,P,NU
            2,AT,2,U,NU,MU,DE
            1,AU,2,U
            1,AV,4,F,DE
            1,AW,2,B,DE
            1,AX,4,B,HF,FI
            1,AY,4,A,NV,DE
            1,AZ,3,A,NU,DE,MU
            1,BA,4,G,DE
            1,BB,8,G
            1,BC,0,A,LA,NU,DE
            1,BD,0,W,LA,MU,NU
            1,BE,0,A,LB,NB,NV,NU
            1,BF,0,W,LB,MU,NU
            1,BG,0,P,NU
            1,BH,0,B,NU
            1,BI,8,F
            1,BP,PE
            2,BQ
            3,BR,29,U,NU,DE,UQ,XI
            3,BS,4,W,NU
            1,DA,8,U,DT=E(DATE),DE
            1,DB,6,U,DT=E(TIME)
            1,DC,14,U,DT=E(DATETIME),TZ,DE
            1,DD,20,U,DT=E(TIMESTAMP),TZ,NU
            1,DF,4,P,DT=E(NATDATE)
            1,DG,7,P,DT=E(NATTIME),TZ
            1,DH,8,F,DT=E(UNIXTIME)
            1,DI,8,F,DT=E(XTIMESTAMP),TZ,MU,NU
            1,YA,14,U,DT=E(DATETIME),SY=TIME,CR
            1,YB,8,A,MU,NU,SY=OPUSER
            1,YC,8,A,SY=JOBNAME
            SA=AA(1,2)
            SB=AH(2,4)
            SC=AU(1,2),AW(1,2)
            SD=AR(1,3),AS(1,5)
            SE=AZ(1,2),AE(1,4)
            SF=AV(1,2)
            SP=PHON(AC)
            SH=HYPER(1,AA)
            SL=COLLATING(AE,'de')
            """;

    static final String RECORDS = """
            {'AA':'P1','AC':'ANNA','AE':'Müller','AF':'F','AG':'x ','AH':1234,'AI':'abc','AU':25,'AV':-2,'AW':258,'AZ':['ENG','GER'],\
            'AQ':[{'AR':'EUR','AS':500,'AT':[1,2]},{'AR':'USD','AS':-7}],'BA':1.5,'BB':-3e200,'BC':'long','BD':['ä€','b'],\
            'BF':['€uro','😀'],'BG':-12345678901234567890,'BH':70000,'BI':-9223372036854775808,'BP':[{'BR':7,'BS':'é'}],\
            'DA':20240229,'DB':235959,'DC':20240331013000,'DD':99991231235959999999,'DF':739000,'DG':638000000000,'DH':-5,'DI':[1,2]}
            {'AA':'P2','AC':'BERT','AE':'JONES','AU':30,'AV':7,'AZ':['ENG'],'AQ':[{'AR':'USD'}],'BA':4}
            {'AA':'P3','AE':'SMITH','AU':35,'AH':0}
            """;

    /** A search reads fewer records than these, and leaves the inverted lists aside. */
    private static final int FURTHER_RECORDS = 40;

    private static final int IN_EBCDIC = 12;

    private static final byte[] EVERY_FIELD =
            ("AA,AB,AF,AG,AH,AI,AR1-N,AS1-N,AT1-N(1-N),AU-AY,AZ1-N,BA,BB,BC,BD1-N,BE,BF1-N,BG-BI,BP1-N,"
                            + "DA-DH,DI1-N,YA,YB1-N,SA,SB,SC,SF.")
                    .getBytes(UTF_8);

    private SampleFiles() {}

    static TestNucleus nucleus(Path root, String adarun) throws IOException {
        String records = RECORDS
                + IntStream.range(0, FURTHER_RECORDS)
                        .mapToObj(i -> "{'AA':'Q%d','AV':%d,'AZ':['ENG']}\n".formatted(i, i % 7))
                        .collect(Collectors.joining());
        TestNucleus nucleus = new TestNucleus(root, adarun, LAYOUT, records);
        TestNucleus.load(nucleus.directory, IN_EBCDIC, "ORDER=IBM037\n" + LAYOUT, records.replace('\'', '"'));
        return nucleus;
    }

    static CallBuffer everyField() {
        return CallBuffer.sending(AdabasBuffer.FORMAT, EVERY_FIELD);
    }
}
