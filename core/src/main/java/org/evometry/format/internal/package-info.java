/** The workings of the readers and writers. Not part of the public interface. */
package org.evometry.format.internal;
