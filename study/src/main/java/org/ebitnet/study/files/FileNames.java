package org.ebitnet.study.files;

import org.apiguardian.api.API;

/**
 * The files by which one kind of output folder recognises another.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class FileNames {
  public static final String RUN_SUMMARY = "summary.json";
  public static final String SWEEP_MANIFEST = "sweep.json";
  public static final String REPORT = "report.html";

  private FileNames() {}
}
