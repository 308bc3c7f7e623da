package rollcall.svc.adatcp;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.svc.router.Call;
import rollcall.svc.router.CallBuffer;
import rollcall.svc.router.Caller;

/** The plainest ADATCP client: one connection, on which its one thread waits for each answer. */
public final class BlockingClient implements Adabas, AutoCloseable {
    private final Socket socket;
    private final DataInputStream in;
    private final Caller caller;
    private final byte[] id;

    public BlockingClient(InetSocketAddress address, int database, Caller caller) throws IOException {
        this.caller = caller;
        socket = new Socket(address.getAddress(), address.getPort());
        socket.setTcpNoDelay(true);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        id = Frames.idOf(exchange(Frames.connect(caller, database, ByteOrder.nativeOrder())));
    }

    @SuppressWarnings("ByteBufferBackingArray")
    private ByteBuffer exchange(ByteBuffer request) throws IOException {
        socket.getOutputStream().write(request.array());
        long eyeCatcher = in.readLong();
        int length = in.readInt();
        ByteBuffer reply = ByteBuffer.allocate(length).putLong(eyeCatcher).putInt(length);
        in.readFully(reply.array(), reply.position(), reply.remaining());
        return reply.clear();
    }

    @Override
    public int call(ControlBlock block, AdabasBuffer... buffers) {
        List<CallBuffer> copies = new ArrayList<>(buffers.length);
        for (AdabasBuffer buffer : buffers) {
            copies.add(CallBuffer.onHeap(buffer.type(), buffer.size(), Frames.bytes(buffer.data(), 0, buffer.sent())));
        }
        Call call = new Call(caller, block, copies, ByteOrder.nativeOrder());
        try {
            DataFrame.answer(exchange(DataFrame.request(call, id)), call);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        call.returnTo(block, buffers);
        return block.response();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
