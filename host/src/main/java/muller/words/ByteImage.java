package muller.words;

import java.io.IOException;
import muller.base.Failure;
import muller.code.Word;
import org.jspecify.annotations.Nullable;

/** The words of a file whose addresses count bytes. */
abstract class ByteImage extends SparseImage {
  final Addresses addresses;
  boolean highByteFirst;
  boolean pad;
  private final ReadOptions options;

  ByteImage(int size, ReadOptions options, Addresses addresses) {
    super(Byte.SIZE * size);
    this.options = options;
    this.pad = options.pad();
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
    while (word != null && options.isErasedRest(word, bytesGiven(address(0)))) {
      word = super.next();
    }
    long address = address(0);
    if (word == null || pad || bytesGiven(address) == size) {
      return word;
    }
    // A missing base is the likelier cause.
    addresses.admit(address);
    throw addresses.refusal(
        "the word at byte 0x%x lacks some of its %d bytes. %s"
            .formatted(addresses.base() + address * size, size, options.remedyForPartialWord()));
  }
}
