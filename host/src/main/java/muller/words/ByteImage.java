package muller.words;

import java.io.IOException;
import muller.base.Failure;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/** The words of a file whose addresses count bytes. */
abstract class ByteImage extends SparseImage {
  final Addresses addresses;
  boolean highByteFirst;
  private final boolean pad;

  ByteImage(int size, boolean pad, Addresses addresses) {
    super(Byte.SIZE * size);
    this.pad = pad;
    this.addresses = addresses;
    addresses.countBytes(size);
  }

  /** Says why this format may give a byte twice, and the remedy. */
  abstract Failure overlap(String problem);

  final void put(long byteAddress, byte value) {
    long offset = addresses.takenOff(byteAddress);
    int index = (int) (offset % size);
    if (!putByte(offset / size, highByteFirst ? size - 1 - index : index, value)) {
      throw overlap("byte 0x%x is given twice. ".formatted(byteAddress));
    }
  }

  @Override
  public final @Nullable Word next() throws IOException {
    Word word = super.next();
    long address = address(0);
    if (word != null && !pad && bytesGiven(address) < size) {
      // A missing base is the likelier cause.
      addresses.admit(address);
      throw addresses.refusal(
          "the word at byte 0x%x has only %d of its %d bytes. %s"
              .formatted(addresses.base() + address * size, bytesGiven(address), size, Advice.PAD));
    }
    return word;
  }
}
