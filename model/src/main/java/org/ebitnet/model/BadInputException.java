package org.ebitnet.model;

/** Something the user gave is wrong. The message names the cause and is fit to show as it is. */
public class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
