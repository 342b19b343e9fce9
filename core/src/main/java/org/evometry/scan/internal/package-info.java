/** Implementation shared by the scan packages; not part of the library's interface. */
package org.evometry.scan.internal;
