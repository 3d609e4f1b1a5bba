import { MonitorX } from 'lucide-react';
import { Component, useEffect, type ReactNode } from 'react';
import { endWaitForPicture } from '../../state/first-picture.ts';
import { useModel } from '../../state/model.ts';
import { messageOf } from '../../state/notices.ts';

interface NoPictureProps {
  title: string;
  children: ReactNode;
  action?: ReactNode;
}

export function NoPicture({ title, children, action }: NoPictureProps) {
  useEffect(endWaitForPicture, []);
  return (
    <div className="no-picture" role="alert">
      <MonitorX size={28} />
      <h2>{title}</h2>
      <p>{children}</p>
      <p>You can still open, edit and save designs.</p>
      {action}
    </div>
  );
}

/** Keeps the panels, and so the user's work, when the picture fails. */
export class PictureBoundary extends Component<{ children: ReactNode }, { cause?: string }> {
  override state: { cause?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { cause: messageOf(error) };
  }

  private unsubscribe?: () => void;

  /** The next model may be one that the GPU can hold. */
  override componentDidMount() {
    this.unsubscribe = useModel.subscribe(() => {
      if (this.state.cause !== undefined) this.setState({ cause: undefined });
    });
  }

  override componentWillUnmount() {
    this.unsubscribe?.();
  }

  override render() {
    const { cause } = this.state;
    return cause === undefined ? (
      this.props.children
    ) : (
      <NoPicture title="The lattice could not be drawn">{cause}</NoPicture>
    );
  }
}
