package muller.link;

/** What is known to be behind a port. */
public enum Hardware {
  PHYSICAL,
  VIRTUAL,
  /** Another computer's port, which may lead to a chip or to a simulator. */
  REMOTE;

  public static Hardware behind(String port) {
    if (RemotePort.isMeant(port)) {
      return REMOTE;
    }
    return SerialLine.isPseudoTerminal(port) ? VIRTUAL : PHYSICAL;
  }
}
