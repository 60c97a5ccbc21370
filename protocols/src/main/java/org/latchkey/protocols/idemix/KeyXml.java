package org.latchkey.protocols.idemix;

import java.io.IOException;
import java.io.StringReader;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of a key's XML. Unknown elements are ignored; a document type is refused. */
final class KeyXml {
  private static final String NAMESPACE = "http://www.zurich.ibm.com/security/idemix";
  private static final int MAX_DEPTH = 8;

  /** Enough digits for 4096 bits. */
  private static final Pattern DECIMAL = Pattern.compile("[0-9]{1,1234}");

  private static final long END_OF_YEAR_9999 = 253_402_300_799L;

  private final Element element;
  private final String path;

  private KeyXml(Element element, String path) {
    this.element = element;
    this.path = path;
  }

  static KeyXml parse(String root, String xml) throws FormatException {
    if (xml.length() > Limits.DOCUMENT) {
      throw new FormatException("The key is longer than " + Limits.DOCUMENT + " characters");
    }
    String document = (xml.startsWith("\uFEFF") ? xml.substring(1) : xml).strip();
    if (document.isEmpty()) {
      throw new FormatException("The key is empty");
    }
    Element element;
    try {
      element = parser().parse(new InputSource(new StringReader(document))).getDocumentElement();
    } catch (SAXException | IOException e) {
      // The parser's own message may quote the input, which may be a private key.
      String place = e instanceof SAXParseException at ? " (line " + at.getLineNumber() + ")" : "";
      throw new FormatException("The key is not well-formed XML, or has a document type" + place);
    }
    if (!root.equals(element.getLocalName()) || !NAMESPACE.equals(element.getNamespaceURI())) {
      throw new FormatException("The key is not an " + root + " in the Idemix namespace");
    }
    return new KeyXml(element, root);
  }

  private static DocumentBuilder parser() {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", MAX_DEPTH);
      DocumentBuilder parser = factory.newDocumentBuilder();
      // The default one prints to standard error.
      parser.setErrorHandler(new DefaultHandler());
      return parser;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("The JDK's XML parser has these settings", e);
    }
  }

  /** A whole document, given the lines between the expiry date and the end. */
  static String write(String root, int counter, Instant expiry, List<String> lines) {
    return "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n"
        + ("<" + root + " xmlns=\"" + NAMESPACE + "\">\n")
        + (line(1, "Counter", counter) + "\n")
        + (line(1, "ExpiryDate", expiry.getEpochSecond()) + "\n")
        + String.join("\n", lines)
        + ("\n</" + root + ">\n");
  }

  static String line(int depth, String name, Object content) {
    return "   ".repeat(depth) + "<" + name + ">" + content + "</" + name + ">";
  }

  FormatException error(String problem) {
    return new FormatException(path + " " + problem);
  }

  /** The children whose name begins so, in document order. */
  List<KeyXml> numbered(String prefix) {
    List<KeyXml> found = new ArrayList<>();
    for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child && child.getLocalName().startsWith(prefix)) {
        found.add(new KeyXml(child, path + "/" + prefix + found.size()));
      }
    }
    return found;
  }

  boolean has(String name) {
    return !named(name).isEmpty();
  }

  KeyXml child(String name) throws FormatException {
    List<KeyXml> found = named(name);
    if (found.size() != 1) {
      throw error("must have one " + name + ", not " + found.size());
    }
    return new KeyXml(found.get(0).element, path + "/" + name);
  }

  private List<KeyXml> named(String name) {
    return numbered(name).stream().filter(xml -> xml.element.getLocalName().equals(name)).toList();
  }

  String attribute(String name) {
    return element.getAttribute(name).strip();
  }

  boolean isBlank() {
    return element.getTextContent().isBlank();
  }

  BigInteger number() throws FormatException {
    String text = element.getTextContent().strip();
    if (!DECIMAL.matcher(text).matches()) {
      throw error("must be a decimal number of at most 4096 bits, without a sign");
    }
    return new BigInteger(text);
  }

  Bytes base64() throws FormatException {
    try {
      String text = element.getTextContent().replaceAll("\\s", "");
      if (text.length() > Limits.NUMBER) {
        throw error("is too long");
      }
      return Bytes.copyOf(Base64.getDecoder().decode(text));
    } catch (IllegalArgumentException e) {
      throw error("is not base64");
    }
  }

  int counter() throws FormatException {
    return (int) child("Counter").atMost(Metadata.MAX_KEY_COUNTER);
  }

  Instant expiry() throws FormatException {
    return Instant.ofEpochSecond(child("ExpiryDate").atMost(END_OF_YEAR_9999));
  }

  static boolean canHold(int counter, Instant expiry) {
    return counter >= 0
        && counter <= Metadata.MAX_KEY_COUNTER
        && expiry.getEpochSecond() >= 0
        && expiry.getEpochSecond() <= END_OF_YEAR_9999;
  }

  private long atMost(long limit) throws FormatException {
    BigInteger value = number();
    if (value.compareTo(BigInteger.valueOf(limit)) > 0) {
      throw error("must be at most " + limit);
    }
    return value.longValue();
  }
}
