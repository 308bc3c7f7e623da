package rollcall.smarts.loader;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Adds a {@link CancelCheck} to each method's entry and each backward jump, and diverts the calls that would end the JVM. */
final class Instrumenter extends MethodVisitor {
    private static final String CHECK = Type.getInternalName(CancelCheck.class);

    private final Set<Label> passed = new HashSet<>();

    private Instrumenter(MethodVisitor next) {
        super(Opcodes.ASM9, next);
    }

    static byte[] instrument(byte[] classFile) {
        ClassReader reader = new ClassReader(classFile);
        // The added call takes nothing from the stack and leaves nothing, so frames and sizes stay as they are.
        ClassWriter writer = new ClassWriter(reader, 0);
        reader.accept(
                new ClassVisitor(Opcodes.ASM9, writer) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access, String name, String descriptor, String signature, String[] thrown) {
                        return new Instrumenter(super.visitMethod(access, name, descriptor, signature, thrown));
                    }
                },
                0);
        return writer.toByteArray();
    }

    private void check() {
        super.visitMethodInsn(Opcodes.INVOKESTATIC, CHECK, "check", "()V", false);
    }

    private void checkIfBackward(Label target, Label... others) {
        if (passed.contains(target) || Stream.of(others).anyMatch(passed::contains)) {
            check();
        }
    }

    @Override
    public void visitCode() {
        super.visitCode();
        check();
    }

    @Override
    public void visitLabel(Label label) {
        passed.add(label);
        super.visitLabel(label);
    }

    @Override
    public void visitJumpInsn(int opcode, Label label) {
        checkIfBackward(label);
        super.visitJumpInsn(opcode, label);
    }

    @Override
    public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... labels) {
        checkIfBackward(otherwise, labels);
        super.visitTableSwitchInsn(min, max, otherwise, labels);
    }

    @Override
    public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] labels) {
        checkIfBackward(otherwise, labels);
        super.visitLookupSwitchInsn(otherwise, keys, labels);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        if (endsTheJvm(owner, name)) {
            super.visitMethodInsn(Opcodes.INVOKESTATIC, CHECK, "exit", exitDescriptor(owner), false);
        } else {
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        }
    }

    /** Catches {@code System::exit}. */
    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        super.visitInvokeDynamicInsn(
                name,
                descriptor,
                bootstrap,
                Stream.of(arguments)
                        .map(argument -> argument instanceof Handle handle
                                        && endsTheJvm(handle.getOwner(), handle.getName())
                                ? new Handle(
                                        Opcodes.H_INVOKESTATIC, CHECK, "exit", exitDescriptor(handle.getOwner()), false)
                                : argument)
                        .toArray());
    }

    private static boolean endsTheJvm(String owner, String method) {
        return (owner.equals("java/lang/System") || owner.equals("java/lang/Runtime"))
                && (method.equals("exit") || method.equals("halt"));
    }

    private static String exitDescriptor(String owner) {
        return owner.equals("java/lang/System") ? "(I)V" : "(Ljava/lang/Runtime;I)V";
    }
}
