package muller.report;

import java.io.StringWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes XML, HTML and SVG. All text passes through here, so users' text stays text. */
final class Xml {
  private final StringWriter text = new StringWriter();
  private final XMLStreamWriter writer;

  private interface Step {
    void run() throws XMLStreamException;
  }

  Xml() {
    try {
      writer = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
  }

  Xml open(String element) {
    return run(() -> writer.writeStartElement(element));
  }

  /** An element that has no content and no end tag. */
  Xml empty(String element) {
    return run(() -> writer.writeEmptyElement(element));
  }

  /** An attribute of the element that was just begun. */
  Xml with(String name, Object value) {
    return run(() -> writer.writeAttribute(name, legal(value.toString())));
  }

  Xml close() {
    return close("");
  }

  /** Ends the open element after this text. */
  Xml close(String content) {
    return run(
        () -> {
          writer.writeCharacters(legal(content));
          writer.writeEndElement();
          writer.writeCharacters("\n");
        });
  }

  Xml leaf(String element, String content) {
    return open(element).close(content);
  }

  /** XML has no way to write these characters at all. */
  private static String legal(String content) {
    return content.replaceAll("[\\p{Cc}\\p{Cs}\\ufffe\\uffff&&[^\\n\\t]]", "?");
  }

  private Xml run(Step step) {
    try {
      step.run();
      return this;
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
