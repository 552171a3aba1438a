package muller.report;

import java.io.StringWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes XML, HTML and SVG. All text passes through here, so users' text stays text. */
public final class Xml {
  private final StringWriter text = new StringWriter();
  private final XMLStreamWriter writer;

  private interface Step {
    void run() throws XMLStreamException;
  }

  public Xml() {
    try {
      writer = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Attributes alternate between name and value. */
  Xml open(String element, Object... attributes) {
    return run(() -> writer.writeStartElement(element)).attributes(attributes);
  }

  Xml close() {
    return run(writer::writeEndElement).text("\n");
  }

  Xml leaf(String element, String content, Object... attributes) {
    return open(element, attributes).text(content).close();
  }

  Xml empty(String element, Object... attributes) {
    return run(() -> writer.writeEmptyElement(element)).attributes(attributes).text("\n");
  }

  Xml text(String content) {
    return run(() -> writer.writeCharacters(legal(content)));
  }

  private Xml attributes(Object... attributes) {
    return run(
        () -> {
          for (int i = 0; i < attributes.length; i += 2) {
            writer.writeAttribute(attributes[i].toString(), legal(attributes[i + 1].toString()));
          }
        });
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
