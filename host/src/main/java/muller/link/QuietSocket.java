package muller.link;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;

/**
 * A socket whose writes never fail, so that only reading finds the connection's end, after the
 * server's last words. Telnet writes while it connects and while it reads, and would lose them.
 */
final class QuietSocket extends Socket {
  @Override
  public OutputStream getOutputStream() throws IOException {
    return new FilterOutputStream(super.getOutputStream()) {
      @Override
      public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) {
        try {
          out.write(bytes, offset, length);
        } catch (IOException e) {
          // The reader reports it.
        }
      }
    };
  }
}
